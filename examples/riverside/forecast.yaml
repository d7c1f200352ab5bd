# The subsidence that the made-up supply wells will cause at the church.
#   subsidence forecast examples/riverside/forecast.yaml
title: Subsidence from made-up wells beside a river
include: ground.yaml

seepage:
  model: {include: wells.yaml}
  point: church
  start_year: 2030
report_years: [2030, 2031, 2035, 2050]
