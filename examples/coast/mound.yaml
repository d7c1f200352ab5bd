# A made-up gravity quay wall on a rubble mound, under its eccentric and inclined load.
title: A made-up quay wall on its mound
ground:
  layers:
  - {name: rubble, thickness_m: 3, unit_weight_kn_per_m3: 20}
  - {name: seabed sand, thickness_m: 30, unit_weight_kn_per_m3: 20, spt_blow_count: 8}
surface:
- {distance_m: -5, level_m: -10}
- {distance_m: 16, level_m: -10}
- {distance_m: 22, level_m: -13}
- {distance_m: 35, level_m: -13}
water_line: [{distance_m: 0, level_m: 0}]
gravity_base:
  from_m: 0
  to_m: 10
  vertical_kn_per_m: 1500
  horizontal_kn_per_m: 400
  eccentricity_m: 1.2
  rubble_layer: rubble
  rubble_rock_strength_kpa: 60 MPa
