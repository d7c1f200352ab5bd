# An aquifer's properties from a pumping test. Every number here is made up: put your own in its place.
#   subsidence check THIS_FILE
#   subsidence pumping-test THIS_FILE --out out
title: A made-up test with its recovery

# confined (Theis), leaky (Hantush and Jacob) or unconfined.
model: confined
thickness_m: 12

# For a test in steps:  schedule: [{start_day: 0, rate_m3_per_day: 300}, {start_day: 2 h, rate_m3_per_day: 600}]
rate_m3_per_day: 600
end_day: 12 h

# From a table headed "time (min), drawdown (m)":  readings: {file: near.csv}
piezometers:
- name: near
  distance_m: 20
  readings:
  - {time_days: 2 min, drawdown_m: 0.37}
  - {time_days: 5 min, drawdown_m: 0.54}
  - {time_days: 15 min, drawdown_m: 0.74}
  - {time_days: 45 min, drawdown_m: 0.95}
  - {time_days: 120 min, drawdown_m: 1.15}
  - {time_days: 360 min, drawdown_m: 1.35}
  - {time_days: 720 min, drawdown_m: 1.49}
  - {time_days: 735 min, drawdown_m: 0.74}
  - {time_days: 780 min, drawdown_m: 0.49}
  - {time_days: 960 min, drawdown_m: 0.26}
- name: far
  distance_m: 60
  readings:
  - {time_days: 2 min, drawdown_m: 0.06}
  - {time_days: 5 min, drawdown_m: 0.17}
  - {time_days: 15 min, drawdown_m: 0.34}
  - {time_days: 45 min, drawdown_m: 0.54}
  - {time_days: 120 min, drawdown_m: 0.73}
  - {time_days: 360 min, drawdown_m: 0.94}
  - {time_days: 720 min, drawdown_m: 1.07}
  - {time_days: 735 min, drawdown_m: 0.71}
  - {time_days: 780 min, drawdown_m: 0.49}
  - {time_days: 960 min, drawdown_m: 0.26}
