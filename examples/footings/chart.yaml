# Made-up data.
title: Allowable pressure for pads
include: ground.yaml
footing: {depth_m: 1.5, thickness_m: 0.6}
chart: {widths_m: [1, 1.5, 2, 2.5, 3, 4, 5], length_ratios: [1, 2, 5]}
