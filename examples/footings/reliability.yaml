# Made-up data.
title: The chance that a pad fails in bearing
calculation:
  footing:
    include: ground.yaml
    footing: {width_m: 2, depth_m: 1.5, thickness_m: 0.6}
    load: {vertical_kn: 1100}
output: bearing.safety_factor
fails_below: 1
uncertainty:
  seed: 1
  variables:
  - input: ground.layers[sand].strength.friction_angle_deg
    lognormal: {mean: 34, standard_deviation: 2.5}
  - input: load.vertical_kn
    normal: {mean: 1100, standard_deviation: 150}
