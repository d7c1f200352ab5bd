# The made-up plain again, as if its clays had never been tested: their parameters are fitted to the levelling.
# The report tests the fit on the last third of that record, and shows what the council could gain by cutting the pumping.
title: The made-up plain, calibrated
include: site.yaml
datum_year: 2027
calibration:
  parameters:
  - {input: "ground.layers[upper clay].compression.compression_index", range: {min: 0.15, max: 0.7}}
  - {input: "ground.layers[lower clay].compression.compression_index", range: {min: 0.15, max: 0.7}}
  - {input: "ground.layers[upper clay].vertical_permeability_m_per_day", range: {min: 3e-6, max: 3e-4}}
  - {input: "ground.layers[lower clay].vertical_permeability_m_per_day", range: {min: 3e-6, max: 3e-4}}
uncertainty:
  samples: 1000
  variables:
  - {input: "ground.aquifers[deep].future.decline_m_per_year", triangular: {min: 0.05, mode: 0.5, max: 1.0}}
  - {input: "ground.aquifers[shallow].future.decline_m_per_year", triangular: {min: 0, mode: 0.2, max: 0.4}}
scenarios: [{kind: trend_continues}, {kind: pumping_halts}, {kind: recovery}]
# How fast may the deep aquifer fall, if nine times in ten the ground is to sink no more than this?
limit: {subsidence_m: 0.6, probability: 0.1, aquifers: [deep]}
