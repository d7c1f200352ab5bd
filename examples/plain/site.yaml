# A made-up plain: every figure here and in the tables beside this file is invented.
# Two aquifers are pumped, and two clays drain toward them. study.yaml and forecast.yaml both include this file.
ground:
  layers: {file: borehole.csv}
  aquifers:
  - name: shallow
    unconfined: true
    water_depth: {file: piezometers.csv, time: date, value: shallow depth (m)}
    future: {decline_m_per_year: 0.2, floor_depth_m: 31}
  - name: deep
    water_depth: {file: piezometers.csv, time: date, value: deep depth (m)}
    future: {decline_m_per_year: 0.5, floor_depth_m: 78}
observations:
- name: benchmark 12
  method: levelling
  distance_m: 180
  error_m: 4 mm
  subsidence: {file: levelling.csv}
tolerance: 0.01
uncertainty:
  method: monte_carlo
  samples: 2000
  variables:
  # From pumping all but brought into balance, to the trend of the last ten years and a little more.
  - {input: "ground.aquifers[deep].future.decline_m_per_year", triangular: {min: 0.05, mode: 0.5, max: 1.0}}
  - {input: "ground.aquifers[shallow].future.decline_m_per_year", triangular: {min: 0, mode: 0.2, max: 0.4}}
  - {input: "ground.layers[upper clay].compression.compression_index", lognormal: {mean: 0.38, standard_deviation: 0.05}}
  - {input: "ground.layers[lower clay].compression.compression_index", lognormal: {mean: 0.30, standard_deviation: 0.04}}
  - {input: "ground.layers[upper clay].vertical_permeability_m_per_day", lognormal: {mean: 6e-5, standard_deviation: 2e-5}}
  - {input: "ground.layers[lower clay].thickness_m", triangular: {min: 28, mode: 32, max: 38}}
