# A made-up plot with a river 90 m to the west, shared by the studies in this folder.
include: ground.yaml

extent: {x_min_m: -150, x_max_m: 700, y_min_m: -600, y_max_m: 600}
rivers:
- name: river
  line: [{x_m: -140, y_m: -600}, {x_m: -90, y_m: 0}, {x_m: -120, y_m: 600}]

points:
- {name: church, x_m: 53, y_m: 0}
