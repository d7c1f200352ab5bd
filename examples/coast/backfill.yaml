# Fills behind a made-up quay wall in an earthquake, and the mixed soil under it.
title: Fills behind a made-up quay wall
condition: earthquake
lightweight_fill: {unit_weight_kn_per_m3: 11, strength_kpa: 120}
slag_fill: {hardened_cohesion_kpa: 25}
premixed_fill: {unit_weight_kn_per_m3: 19, friction_angle_deg: 30, binder_percent: 7, target_pressure_kpa: 20}
earth_pressure:
  surcharge_kpa: 15
  wall_friction_deg: 15
  seismic_coefficient: 0.15
  water_depth_m: 3
  layers:
  - {thickness_m: 2, material: lightweight}
  - {thickness_m: 5, material: slag}
  - {thickness_m: 5, material: premixed}
treated_backfill:
  height_m: 12
  top_width_m: 8
  bottom_width_m: 4
  depth_m: 8
  seismic_coefficient: 0.15
  treated: {unit_weight_kn_per_m3: 12, cohesion_kpa: 60}
  untreated: {unit_weight_kn_per_m3: 18, friction_angle_deg: 30}
deep_mixing:
  laboratory_strength_kpa: 3 MPa
  section_factor: 0.7
  overlap_factor: 0.8
  scatter_factor: 0.58
  body:
    width_m: 22
    height_m: 12
    unit_weight_kn_per_m3: 16.5
    submerged: true
    seismic_coefficient: 0.15
    forces:
    - {name: wall and backfill, vertical_kn_per_m: 3200, distance_m: 13, horizontal_kn_per_m: 700, height_m: 18}
    - {name: active thrust, horizontal_kn_per_m: 1500, height_m: 5.5}
    passive_kn_per_m: 900
    at_rest_kn_per_m: 400
    adhesion_kpa: 20
    base_friction: 0.7
    sliding_safety_factor: 1
    overturning_safety_factor: 1.1
    allowable_pressure_kpa: 600
