# What one footing may carry, and how far it settles. Every number here is made up: put your own in its place.
#   subsidence check THIS_FILE
#   subsidence footing THIS_FILE --out out
title: A made-up pad on sand over clay

# From the natural surface down. Any number may carry a unit, such as 2 kgf/cm2.
ground:
  layers:
  - name: sand
    thickness_m: 4
    unit_weight_kn_per_m3: 18
    strength: {friction_angle_deg: 32, cohesion_kpa: 5}
    elastic: {modulus_kpa: 30000, poisson_ratio: 0.3}
  - name: clay
    thickness_m: 20
    unit_weight_kn_per_m3: 19
    strength: {friction_angle_deg: 25, cohesion_kpa: 15, undrained_strength_kpa: 110}
    elastic: {modulus_kpa: 25000, poisson_ratio: 0.35}
    # With this the layer also consolidates.
    compression: {void_ratio: 0.7, compression_index: 0.18, recompression_index: 0.015, overconsolidation_ratio: 3}
  water_table_depth_m: 3

# The type is spread, continuous or mat.
footing: {type: spread, width_m: 2, length_m: 3, depth_m: 1.2, thickness_m: 0.6}

# Unfactored, with the footing's own weight. Leave it out for the allowable pressure alone.
load: {vertical_kn: 750, horizontal_along_width_kn: 40, eccentricity_along_width_m: 0.1}

# The method is terzaghi, meyerhof, hansen, vesic or eurocode. All are shown side by side.
bearing: {method: hansen, safety_factor: 3}
settlement: {allowable_m: 25 mm}

# Design charts over many sizes, the stress bulb, and the subgrade modulus over the base.
chart: {widths_m: [1, 1.5, 2, 3, 4], length_ratios: [1, 2, 5]}
isobars: {}
subgrade_map: {}

# To size a building's footings to the code instead, keep only the footing's depth, drop everything from load on, and give:
# columns:
# - {name: A1, x_m: 0, y_m: 0, dead_kn: 500, live_kn: 150}
# - {name: A2, x_m: 6, y_m: 0, dead_kn: 800, live_kn: 250}
