# How likely is the made-up plain to sink more than 1.5 m between 2027 and 2077, and what is most worth measuring?
title: Subsidence of a made-up plain beyond 1.5 m
calculation:
  forecast:
    include: site.yaml
    datum_year: 2027
    report_years: [2077]
    # Each sample is one plain forecast, so the included file's uncertainty is dropped, and given below instead.
    uncertainty: null
output: subsidence.values_m[-1]
fails_above: 150 cm
uncertainty:
  target_cov: 5 %
  variables:
  - {input: "ground.aquifers[deep].future.decline_m_per_year", pert: {min: 5 cm/year, mode: 50 cm/year, max: 1 m/year}}
  - {input: "ground.aquifers[shallow].future.decline_m_per_year", pert: {min: 0, mode: 0.2, max: 0.4}}
  - {input: "ground.layers[upper clay].compression.compression_index", lognormal: {mean: 0.38, standard_deviation: 0.05}}
  - {input: "ground.layers[lower clay].compression.compression_index", lognormal: {mean: 0.30, standard_deviation: 0.04}}
  - {input: "ground.layers[lower clay].thickness_m", normal: {mean: 32, standard_deviation: 2}, truncate: {min: 28}}
  correlations:
  # The same drought lowers both aquifers.
  - first: ground.aquifers[deep].future.decline_m_per_year
    second: ground.aquifers[shallow].future.decline_m_per_year
    coefficient: 0.6
compare: [form]
