# A raft on springs, checked to the building code. Every number here is made up: put your own in its place.
#   subsidence check THIS_FILE
#   subsidence raft THIS_FILE --out out
title: A made-up raft over ground that subsides

ground:
  layers:
  - name: silty sand
    thickness_m: 40
    unit_weight_kn_per_m3: 18.5
    strength: {friction_angle_deg: 31, cohesion_kpa: 5}
    elastic: {modulus_kpa: 30000, poisson_ratio: 0.3}
  water_table_depth_m: 12

# x and y count from one corner. With strip_width_m it is a grid.
raft: {size_x_m: 12, size_y_m: 12, thickness_m: 0.7, depth_m: 1.2}

# Unfactored loads. From a table with these headings:  columns: {file: columns.csv}
# Moments, wind and earthquake go in reactions, a row for each column and load case.
columns:
- {name: A1, x_m: 1, y_m: 1, size_x_m: 0.5, dead_kn: 500, live_kn: 120}
- {name: A2, x_m: 6, y_m: 1, size_x_m: 0.5, dead_kn: 850, live_kn: 220}
- {name: A3, x_m: 11, y_m: 1, size_x_m: 0.5, dead_kn: 500, live_kn: 120}
- {name: B1, x_m: 1, y_m: 6, size_x_m: 0.5, dead_kn: 850, live_kn: 220}
- {name: B2, x_m: 6, y_m: 6, size_x_m: 0.5, dead_kn: 1400, live_kn: 400}
- {name: B3, x_m: 11, y_m: 6, size_x_m: 0.5, dead_kn: 850, live_kn: 220}
- {name: C1, x_m: 1, y_m: 11, size_x_m: 0.5, dead_kn: 500, live_kn: 120}
- {name: C2, x_m: 6, y_m: 11, size_x_m: 0.5, dead_kn: 850, live_kn: 220}
- {name: C3, x_m: 11, y_m: 11, size_x_m: 0.5, dead_kn: 500, live_kn: 120}

design:
  method: asd
  concrete: {strength_kpa: 25 MPa, yield_strength_kpa: 400 MPa, bar_diameter_mm: 20, cover_mm: 75}
  # From the site investigation. Without it, it is estimated from the settlement.
  # subgrade_modulus_kn_per_m3: 5000

# How the free ground sinks along x, positive down.
subsidence:
  profile:
  - {distance_m: 0, subsidence_m: 0.300}
  - {distance_m: 6, subsidence_m: 0.302}
  - {distance_m: 12, subsidence_m: 0.315}

# A band along y in which the ground gives no support.
fissures:
- {x_m: 8.5, y_m: 6, width_m: 1}
