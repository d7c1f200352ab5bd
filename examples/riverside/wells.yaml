# Two made-up supply wells east of the plot, in their steady state.
#   subsidence seepage examples/riverside/wells.yaml
title: Made-up supply wells on one side of a plot
include: site.yaml

wells:
- {name: north, x_m: 160, y_m: 40, rate_m3_per_day: 900}
- {name: south, x_m: 160, y_m: -40, rate_m3_per_day: 900}
