# The critical slip of a slope. Every number here is made up: put your own in its place.
#   subsidence check THIS_FILE
#   subsidence slope THIS_FILE --out out
title: A made-up bank beside a channel

# The layers lie level, from the highest point of the surface down. `layer_tops` can tilt or bend any of them.
ground:
  layers:
  - {name: fill, thickness_m: 5, unit_weight_kn_per_m3: 18, saturated_unit_weight_kn_per_m3: 20,
     strength: {friction_angle_deg: 33, cohesion_kpa: 5}}
  - {name: clay, thickness_m: 9, unit_weight_kn_per_m3: 17, strength: {undrained_strength_kpa: 28, undrained_strength_gain_kpa_per_m: 1.5}}
  - {name: rock, bedrock: true}

# From a table with these headings:  surface: {file: section.csv}
surface:
- {distance_m: 0, level_m: 4}
- {distance_m: 20, level_m: 4}
- {distance_m: 38, level_m: -4}
- {distance_m: 55, level_m: -4}

# The water table, and the surface of free water where it lies above the ground.
water_line:
- {distance_m: 10, level_m: 1}
- {distance_m: 29, level_m: 0}

surcharges:
- {name: traffic, from_m: 5, to_m: 17, pressure_kpa: 10}

# fellenius, bishop, inclined_forces or planar.
method: fellenius
seismic_coefficient: 0

# A layer with both strengths is tried both ways, and the lower factor governs. For one alone:
# drainage: undrained
