# The Taklar paper's own staged rates, on a row that is fed from both sides. docs/taklar.md discusses it.
#   subsidence seepage examples/taklar/published-rates.yaml
title: Taklar 2 at the published rates

ground:
  water_table_depth_m: 9.3
  layers:
  - {name: clayey gravel, thickness_m: 40, horizontal_permeability_m_per_day: 0.4, specific_yield: 0.1} # the yield is assumed

section:
  x_max_m: 80
  well_rows:
  - name: well points
    x_m: 40
    spacing_m: 1
    schedule:
    - {start_day: 90, rate_m3_per_day_per_m: 2.0}
    - {start_day: 110, rate_m3_per_day_per_m: 3.9}
    - {start_day: 121, rate_m3_per_day_per_m: 4.6}
    - {start_day: 141, rate_m3_per_day_per_m: 5.5}
    - {start_day: 173, rate_m3_per_day_per_m: 7.9}

report_days: [110, 121, 141, 173, 195]
