# The chance that the made-up supply wells lower the water at the church by more than 2.5 m.
#   subsidence reliability examples/riverside/reliability.yaml
title: Drawdown at the church
calculation: {seepage: {include: wells.yaml}}
output: points[church].drawdown_m[0]
fails_above: 2.5
uncertainty:
  method: form
  variables:
  - input: ground.layers[sand].horizontal_permeability_m_per_day
    lognormal: {mean: 15, standard_deviation: 5}
  - input: wells[north].rate_m3_per_day
    normal: {mean: 900, standard_deviation: 90}
