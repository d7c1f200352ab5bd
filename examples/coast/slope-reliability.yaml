# How likely is the made-up revetment to slide? Every sample finds its own critical circle.
title: Sliding of a made-up revetment
calculation:
  slope: {include: slope.yaml}
output: safety_factor
fails_below: 1
uncertainty:
  method: importance_sampling
  variables:
  - {input: "ground.layers[marine clay].strength.undrained_strength_kpa", lognormal: {mean: 16, standard_deviation: 5}}
  - {input: "ground.layers[marine clay].strength.undrained_strength_gain_kpa_per_m", lognormal: {mean: 1.4, standard_deviation: 0.4}}
  - {input: "surcharges[cargo].pressure_kpa", uniform: {min: 0, max: 35}}
