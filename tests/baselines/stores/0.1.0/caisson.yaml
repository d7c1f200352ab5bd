# A caisson under vertical and horizontal load. Every number here is made up: put your own in its place.
#   subsidence check THIS_FILE
#   subsidence caisson THIS_FILE --out out
title: A made-up caisson

# A layer with an undrained strength is clay; any other is sand, and needs its friction angle.
ground:
  water_table_depth_m: 0
  layers:
  - {name: loose sand, thickness_m: 8, unit_weight_kn_per_m3: 19, strength: {friction_angle_deg: 30}}
  - {name: dense sand, thickness_m: 15, unit_weight_kn_per_m3: 20, strength: {friction_angle_deg: 35}}

depth_m: 12
# Across and along the horizontal load. For a round one, give diameter_m.
width_m: 4
length_m: 6
weight_kn_per_m: 400

# Unfactored, at ground level.
vertical_kn: 5000
horizontal_kn: 500
moment_kn_m: 2000

# Raises the safety factors.
important: true
