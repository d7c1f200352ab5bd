# Soft clay improved by a preload and drains. Every number here is made up: put your own in its place.
#   subsidence check THIS_FILE
#   subsidence improve THIS_FILE --out out
# Other parts: replacement, deep_mixing, compaction_in_sand, compaction_in_clay, lightweight_fill, slag_fill, premixed_fill,
# earth_pressure and treated_backfill.
title: A made-up yard on soft clay

ground:
  water_table_depth_m: 1
  layers:
  - {name: crust, thickness_m: 1.5, unit_weight_kn_per_m3: 18, strength: {friction_angle_deg: 30}}
  - {name: soft clay, thickness_m: 10, unit_weight_kn_per_m3: 16, vertical_permeability_m_per_day: 2e-4,
     strength: {undrained_strength_kpa: 15, undrained_strength_gain_kpa_per_m: 1.5},
     compression: {void_ratio: 1.6, compression_index: 0.55, recompression_index: 0.06}}
  - {name: sand, thickness_m: 10, unit_weight_kn_per_m3: 20, strength: {friction_angle_deg: 35}}

preloading:
  unit_weight_kn_per_m3: 18
  strength_gain_ratio: 0.3
  # The height of the whole fill after each lift.
  stages:
  - {height_m: 3, degree_of_consolidation: 0.8}
  - {height_m: 4, degree_of_consolidation: 0.8}
  # With its shape, each lift is checked for a circular slip.
  embankment: {crest_width_m: 40, side_slope: 3, friction_angle_deg: 32}

# Give two of spacing_m, the time and target_degree, and the third is found.
drains: {diameter_m: 0.05, pattern: triangular, target_degree: 0.8, start_year: 2027-03-01, end_year: 2027-09-01}
