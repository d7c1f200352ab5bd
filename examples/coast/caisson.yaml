# A round caisson of a made-up mooring dolphin, sunk through the soft clay.
title: A made-up mooring dolphin
include: ground.yaml
depth_m: 22
diameter_m: 8
weight_kn_per_m: 600
vertical_kn: 4000
horizontal_kn: 1500
moment_kn_m: 6000
important: true
