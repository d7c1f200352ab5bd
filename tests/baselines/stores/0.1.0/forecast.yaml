# A forecast of subsidence. Every number here is made up: put your own in its place.
#   subsidence check THIS_FILE
#   subsidence forecast THIS_FILE --out out
title: A made-up plain

ground:
  # From the surface down. A layer that names an aquifer follows its head at once; any other consolidates, with delay.
  # From a table or an AGS file:  layers: {file: borehole.csv}
  # A log with only depths and descriptions will do: it gets typical parameters, and is flagged.
  layers:
  - {name: upper sand, thickness_m: 40, unit_weight_kn_per_m3: 18, saturated_unit_weight_kn_per_m3: 20, aquifer: main, incompressible: true}
  - name: clay
    thickness_m: 15                          # any number may carry a unit, such as 50 ft
    saturated_unit_weight_kn_per_m3: 18.5
    vertical_permeability_m_per_day: 3e-8 cm/s
    compression: {void_ratio: 0.9, compression_index: 0.3, recompression_index: 0.04, preoverburden_kpa: 40}
  - {name: lower sand, thickness_m: 30, saturated_unit_weight_kn_per_m3: 20.5, aquifer: main, incompressible: true}
  - {name: rock, bedrock: true}
  aquifers:
  - name: main
    unconfined: true
    # Depth to water, positive down. From a table:  water_depth: {file: piezometer.xlsx, time: date, value: depth}
    water_depth:
      years: [1995, 2005, 2015, 2025-01-01]  # years or dates
      values_m: [6, 10, 15, 20]
    # Leave this out to go on at the trend of the last ten years.
    future: {decline_m_per_year: 0.3, floor_depth_m: 38}

# Levelling, GNSS or InSAR, to set beside the model.
# observations:
# - {name: benchmark, method: levelling, subsidence: {file: levelling.csv, unit: mm, positive: down}}

# With observations, inputs can be fitted to them. Remove these from the uncertain variables below.
# calibration:
#   parameters:
#   - {input: "ground.layers[clay].compression.compression_index", range: {min: 0.1, max: 0.6}}

# Other futures side by side, and the greatest fall of water that keeps subsidence within a value.
# scenarios: [{kind: trend_continues}, {kind: pumping_halts}, {kind: recovery}]
# limit: {subsidence_m: 0.5, probability: 0.1}

# Any number of this file may be uncertain, by its path. Up to 12 ranges are run at every corner; other laws are sampled.
uncertainty:
  variables:
  - input: ground.layers[clay].compression.compression_index
    range: {min: 0.22, max: 0.38}
  - input: ground.layers[clay].vertical_permeability_m_per_day
    range: {min: 1e-8 cm/s, max: 6e-8 cm/s}
  - input: ground.aquifers[main].future.decline_m_per_year
    range: {min: 0.1, max: 0.5}

# Subsidence is counted from the first head reading, unless datum_year says otherwise.
report_years: [2005, 2015, 2025, 2035, 2050, 2075]
