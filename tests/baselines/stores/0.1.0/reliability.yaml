# The probability that a model fails, and which input is most worth measuring. Every number here is made up: put your own in its place.
#   subsidence check THIS_FILE
#   subsidence reliability THIS_FILE --out out
title: Bearing of a made-up strip footing on clay

# Capacity less load, in kN per metre. It fails below 0, unless fails_above or fails_below says otherwise.
formula: (5.14 * strength + unit_weight * 1.2) * width - load

# Or take any other calculation as the model. Each input is then a path in it, such as "ground.layers[clay].thickness_m":
#   calculation: {forecast: {include: forecast.yaml, uncertainty: null}}
#   output: subsidence.values_m[-1]
#   fails_above: 1.5 m

uncertainty:
  # With no method the service picks one. Others: monte_carlo, latin_hypercube, sobol, form, importance_sampling,
  # subset_simulation, point_estimates, and for ranges expert_sets and random_sets.
  # Sample until the standard error is this share of the probability.
  target_cov: 3 %
  variables:
  - {input: strength, lognormal: {mean: 60, standard_deviation: 13}}
  - {input: unit_weight, normal: {mean: 18, standard_deviation: 0.9}, truncate: {min: 15, max: 21}}
  - {input: width, triangular: {min: 1.9, mode: 2, max: 2.2}}
  - {input: load, gumbel: {mean: 290, standard_deviation: 40}}
  correlations:
  - {first: strength, second: unit_weight, coefficient: 0.4}

# Other methods to run beside it.
compare: [form, subset_simulation]
