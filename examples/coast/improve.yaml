# A made-up container yard: its sand is compacted, and its clay preloaded over band drains.
title: A made-up container yard
include: ground.yaml
preloading:
  unit_weight_kn_per_m3: 18
  strength_gain_ratio: 0.3
  stages: [{height_m: 3}, {height_m: 4.5}]
  embankment: {crest_width_m: 60, side_slope: 4, friction_angle_deg: 32}
drains: {diameter_m: 0.05, pattern: triangular, target_degree: 0.8, time_days: 6 months, sand_mat_m: 0.8}
compaction_in_sand: {layer: reclaimed sand, target_blow_count: 15, fines_percent: 8, diameter_m: 0.7}
