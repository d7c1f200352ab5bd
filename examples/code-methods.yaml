# The four methods that BHRC-02-104-00 4-6 allows, side by side on the compaction of one clay layer. Every figure is made up.
title: The code's four methods on a made-up clay
formula: thickness * cc / (1 + void_ratio) * log10(1 + 9.81 * fall / 400)
fails_above: 1.2
uncertainty:
  method: expert_sets
  variables:
  - {input: thickness, range: {min: 28, max: 38}}
  - {input: cc, random_set: {ranges: [{min: 0.22, max: 0.30, weight: 0.6}, {min: 0.26, max: 0.36, weight: 0.4}]}}
  - {input: void_ratio, range: {min: 0.8, max: 0.95}}
  # The future fall of the water table in metres, as three studies have it.
  - {input: fall, random_set: {ranges: [{min: 10, max: 20}, {min: 15, max: 30}, {min: 25, max: 40}]}}
compare: [random_sets, point_estimates, monte_carlo]
