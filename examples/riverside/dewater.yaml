# Six wells round a made-up pit. The plan spares the church as far as a dry floor allows.
#   subsidence dewater examples/riverside/dewater.yaml --out out
title: A made-up pit between a river and a church
include: site.yaml

pit:
  outline: [{x_m: -20, y_m: -12}, {x_m: 20, y_m: -12}, {x_m: 20, y_m: 12}, {x_m: -20, y_m: 12}]
  stages:
  - {name: first level, floor_depth_m: 3.5, standing_days: 10, digging_days: 8}
  - {name: formation, floor_depth_m: 6.5, standing_days: 12, digging_days: 10}
  - {name: base slab, floor_depth_m: 6.5, standing_days: 40}

wells:
- {name: NW, x_m: -22, y_m: 14, capacity_m3_per_day: 1200, group: west}
- {name: SW, x_m: -22, y_m: -14, capacity_m3_per_day: 1200, group: west}
- {name: N, x_m: 0, y_m: 14, capacity_m3_per_day: 1200, group: middle}
- {name: S, x_m: 0, y_m: -14, capacity_m3_per_day: 1200, group: middle}
- {name: NE, x_m: 22, y_m: 14, capacity_m3_per_day: 1200, group: east}
- {name: SE, x_m: 22, y_m: -14, capacity_m3_per_day: 1200, group: east}

objective: least_settlement
neighbours:
- name: church
  outline: [{x_m: 38, y_m: -8}, {x_m: 68, y_m: -8}, {x_m: 68, y_m: 8}, {x_m: 38, y_m: 8}]
  allowable_settlement_m: 40 mm
  allowable_tilt: 1/1000
