# A building on the Holly site, Edwards Air Force Base, California. The building, its soil and its prices are made up.
# Heads, compaction and parameters: U.S. Geological Survey, station 008N010W01Q005S; model by Sneed (2008).
title: Holly site, Edwards Air Force Base
x-laws:
- &sand {elastic_per_m: 5.42e-6, inelastic_per_m: 5.42e-6}
- &slow {elastic_per_m: 5.42e-6, inelastic_per_m: 4.7825e-4, preconsolidation_water_depth_m: 6.10}
- &thin {elastic_per_m: 5.42e-6, inelastic_per_m: 1.2753e-4, preconsolidation_water_depth_m: 6.71}
ground:
  # The published model is head-based: total stress never changes. One unit weight for each layer gives the same.
  layers:
  - {name: upper aquifer, thickness_m: 36.88, unit_weight_kn_per_m3: 20, aquifer: upper, incompressible: true}
  - name: confining clay 1
    thickness_m: 5.49
    unit_weight_kn_per_m3: 20
    vertical_permeability_m_per_day: 3.66e-6
    skeletal_storage: {elastic_per_m: 5.42e-6, inelastic_per_m: 6.6955e-4, preconsolidation_water_depth_m: 4.91}
  - name: confining clay 2
    thickness_m: 8.23
    unit_weight_kn_per_m3: 20
    vertical_permeability_m_per_day: 3.66e-6
    skeletal_storage: {elastic_per_m: 5.42e-6, inelastic_per_m: 6.6955e-4, preconsolidation_water_depth_m: 5.33}
  - name: confining clay 3
    thickness_m: 6.40
    unit_weight_kn_per_m3: 20
    vertical_permeability_m_per_day: 3.66e-6
    skeletal_storage: {elastic_per_m: 5.42e-6, inelastic_per_m: 6.6955e-4, preconsolidation_water_depth_m: 5.76}
  - name: middle aquifer above
    thickness_m: 35.05
    unit_weight_kn_per_m3: 20
    aquifer: middle
    skeletal_storage: *sand
    interbeds:
    - name: thin clays
      thickness_m: 3.353
      skeletal_storage: {elastic_per_m: 5.42e-6, inelastic_per_m: 1.2753e-4, preconsolidation_water_depth_m: 6.10}
    - {name: slow clays, thickness_m: 2.743, count: 1.92, vertical_permeability_m_per_day: 4.57e-6, skeletal_storage: *slow}
  - name: thick aquitard
    thickness_m: 19.20
    unit_weight_kn_per_m3: 20
    vertical_permeability_m_per_day: 4.57e-6
    skeletal_storage: {elastic_per_m: 5.42e-6, inelastic_per_m: 1.2116e-3, preconsolidation_water_depth_m: 6.10}
  - name: middle aquifer below
    thickness_m: 167.64
    unit_weight_kn_per_m3: 20
    aquifer: middle
    skeletal_storage: *sand
    interbeds:
    - {name: thin clays, thickness_m: 7.620, skeletal_storage: *thin}
    - {name: slow clays, thickness_m: 3.048, count: 1.66, vertical_permeability_m_per_day: 4.57e-6, skeletal_storage: *slow}
  - name: lower aquifer
    thickness_m: 53.65
    unit_weight_kn_per_m3: 20
    aquifer: lower
    skeletal_storage: *sand
    interbeds:
    - {name: thin clays, thickness_m: 0.914, skeletal_storage: *thin}
    - name: slow clays
      thickness_m: 2.743
      count: 2.85
      vertical_permeability_m_per_day: 4.57e-6
      skeletal_storage: {elastic_per_m: 5.42e-6, inelastic_per_m: 4.7825e-4, preconsolidation_water_depth_m: 6.71}
  - {name: bedrock, bedrock: true}
  aquifers:
  - name: upper
    unconfined: true
    water_depth:
      {file: ../../../shared/field-data/holly-edwards-afb/boundary_heads.csv, time: time, value: CHD_L01, origin: 1908-05-09, unit: m, ground_level_m: 0}
  - name: middle
    water_depth:
      {file: ../../../shared/field-data/holly-edwards-afb/boundary_heads.csv, time: time, value: CHD_L06, origin: 1908-05-09, unit: m, ground_level_m: 0}
    future: {decline_m_per_year: 0.15}
  - name: lower
    water_depth:
      {file: ../../../shared/field-data/holly-edwards-afb/boundary_heads.csv, time: time, value: CHD_L13, origin: 1908-05-09, unit: m, ground_level_m: 0}
observations:
- name: extensometer
  method: extensometer
  top_depth_m: 4.6
  bottom_depth_m: 260
  subsidence: {file: ../../../shared/field-data/holly-edwards-afb/008N010W01Q005S_1D.csv, time: datetime, value: mean, unit: m, positive: down}
uncertainty:
  variables:
  - {input: "ground.aquifers[middle].future.decline_m_per_year", range: {min: 0, max: 0.3}}
  - {input: "ground.layers[thick aquitard].vertical_permeability_m_per_day", range: {min: 3.5e-6, max: 5.6e-6}}
site: {soil: sand, modulus_kpa: 40 MPa, features: [fissures_nearby]}
building: {width_m: 12, length_m: 18, storeys: 2, occupancy: multi_family, own_settlement_m: 15 mm, service_life_years: 50}
costs: {currency: USD, floor_per_m2: 1800, rent_per_month: 7000, raft_per_m3: 450, column_per_m: 120, pile_per_m: 500}
