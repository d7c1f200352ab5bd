# A made-up yard wall on a strip footing, in sand over soft clay, by the coastal manual beside the other methods.
title: A made-up yard wall
include: ground.yaml
footing: {type: continuous, width_m: 4, depth_m: 1}
load: {vertical_kn: 200, horizontal_along_width_kn: 25, eccentricity_along_width_m: 0.1}
settlement: {allowable_m: 100 mm}
coastal:
  sliding: {safety_factor: 1.5}
  settlement: {secondary_ratio: 0.04}
  lateral_movement: {distance_m: 1}
  reclaimed_land: {distance_m: 50, inhomogeneous: true}
  boreholes: {seismic: true}
