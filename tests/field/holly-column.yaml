# The Holly site down to the base of its middle aquifer, which is all that the extensometer sees.
# Strata, heads and compaction: U.S. Geological Survey, station 008N010W01Q005S.
# No published parameter is used: each is fitted within a range that would suit any alluvial basin, or is a round typical value.
x-laws:
- &interbed {elastic_per_m: 1e-5, preconsolidation_water_depth_m: 15}
ground:
  layers:
  - {name: upper aquifer, thickness_m: 36.88, unit_weight_kn_per_m3: 20, aquifer: upper, incompressible: true}
  - {name: confining clay, thickness_m: 20.12, unit_weight_kn_per_m3: 20}
  - name: middle aquifer above
    thickness_m: 35.05
    unit_weight_kn_per_m3: 20
    aquifer: middle
    elastic: {poisson_ratio: 0.3}
    interbeds:
    - {name: thin clays, thickness_m: 3.353, skeletal_storage: *interbed}
    - {name: slow clays, thickness_m: 2.743, count: 1.92, skeletal_storage: *interbed}
  - {name: thick aquitard, thickness_m: 19.20, unit_weight_kn_per_m3: 20}
  - name: middle aquifer below
    thickness_m: 167.64
    unit_weight_kn_per_m3: 20
    aquifer: middle
    elastic: {poisson_ratio: 0.3}
    interbeds:
    - {name: thin clays, thickness_m: 7.620, skeletal_storage: *interbed}
    - {name: slow clays, thickness_m: 3.048, count: 1.66, skeletal_storage: *interbed}
  aquifers:
  - name: upper
    unconfined: true
    water_depth:
      {file: ../../../shared/field-data/holly-edwards-afb/boundary_heads.csv, time: time, value: CHD_L01, origin: 1908-05-09, unit: m, ground_level_m: 0}
    future: {past_trend_years: 10}
  - name: middle
    water_depth:
      {file: ../../../shared/field-data/holly-edwards-afb/boundary_heads.csv, time: time, value: CHD_L06, origin: 1908-05-09, unit: m, ground_level_m: 0}
    future: {past_trend_years: 10}
observations:
- name: extensometer
  method: extensometer
  top_depth_m: 4.6
  bottom_depth_m: 260
  subsidence: {file: ../../../shared/field-data/holly-edwards-afb/008N010W01Q005S_1D.csv, time: datetime, value: mean, unit: m, positive: down}
datum_year: 1992-10-01
report_years: [1992-10-01, 1995, 1997.5, 2000, 2002.5, 2005, 2006-09-04]
calibration:
  parameters:
  - {input: "ground.layers[confining clay].vertical_permeability_m_per_day", range: {min: 1e-7, max: 1e-3}}
  - {input: "ground.layers[confining clay].skeletal_storage.inelastic_per_m", range: {min: 5e-5, max: 3e-3}}
  - {input: "ground.layers[confining clay].skeletal_storage.elastic_per_m", range: {min: 5e-7, max: 5e-5}}
  - {input: "ground.layers[confining clay].skeletal_storage.preconsolidation_water_depth_m", range: {min: 0, max: 30}}
  - {input: "ground.layers[thick aquitard].vertical_permeability_m_per_day", range: {min: 1e-7, max: 1e-3}}
  - {input: "ground.layers[thick aquitard].skeletal_storage.inelastic_per_m", range: {min: 5e-5, max: 3e-3}}
  - {input: "ground.layers[thick aquitard].skeletal_storage.elastic_per_m", range: {min: 5e-7, max: 5e-5}}
  - {input: "ground.layers[thick aquitard].skeletal_storage.preconsolidation_water_depth_m", range: {min: 0, max: 30}}
  - {input: "ground.layers[middle aquifer above].elastic.modulus_kpa", range: {min: 1e5, max: 1e7}}
  - {input: "ground.layers[middle aquifer above].interbeds[thin clays].skeletal_storage.inelastic_per_m", range: {min: 5e-5, max: 3e-3}}
  - {input: "ground.layers[middle aquifer above].interbeds[slow clays].vertical_permeability_m_per_day", range: {min: 1e-7, max: 1e-3}}
  - {input: "ground.layers[middle aquifer above].interbeds[slow clays].skeletal_storage.inelastic_per_m", range: {min: 5e-5, max: 3e-3}}
  - {input: "ground.layers[middle aquifer below].elastic.modulus_kpa", range: {min: 1e5, max: 1e7}}
  - {input: "ground.layers[middle aquifer below].interbeds[thin clays].skeletal_storage.inelastic_per_m", range: {min: 5e-5, max: 3e-3}}
  - {input: "ground.layers[middle aquifer below].interbeds[slow clays].vertical_permeability_m_per_day", range: {min: 1e-7, max: 1e-3}}
  - {input: "ground.layers[middle aquifer below].interbeds[slow clays].skeletal_storage.inelastic_per_m", range: {min: 5e-5, max: 3e-3}}
