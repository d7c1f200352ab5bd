# A made-up revetment. Sand compaction piles strengthen the clay under its face.
title: A made-up revetment
include: ground.yaml
ground_level_m: 2.5
surface:
- {distance_m: 0, level_m: 2.5}
- {distance_m: 25, level_m: 2.5}
- {distance_m: 46, level_m: -4.5}
- {distance_m: 70, level_m: -4.5}
water_line:
- {distance_m: 20, level_m: 1}
- {distance_m: 32.5, level_m: 0}
surcharges:
- {name: cargo, from_m: 5, to_m: 22, pressure_kpa: 15}
# Slivers at the edge of the cargo are of no interest.
search: {min_depth_m: 3}
compaction_pile_zones:
- {from_m: 24, to_m: 44, top_level_m: -1.5, bottom_level_m: -17.5, piles: {area_ratio: 0.3}}
