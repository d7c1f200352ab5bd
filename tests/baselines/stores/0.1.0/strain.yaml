# Horizontal strain of the ground along a section. Every number here is made up: put your own in its place.
#   subsidence check THIS_FILE
#   subsidence strain THIS_FILE --out out
title: A made-up section from mid-plain to the mountains

# Future subsidence, positive down. Any number may carry a unit, such as 1.5 km.
# From a table with these headings:  section: {file: section.csv}
section:
- {distance_m: 0, subsidence_m: 1.2, bedrock_depth_m: 250}
- {distance_m: 500, subsidence_m: 1.15, bedrock_depth_m: 240}
- {distance_m: 1000, subsidence_m: 0.95, bedrock_depth_m: 210}
- {distance_m: 1500, subsidence_m: 0.55, bedrock_depth_m: 150}
- {distance_m: 2000, subsidence_m: 0.15, bedrock_depth_m: 80}
- {distance_m: 2500, subsidence_m: 0, bedrock_depth_m: 20}

# With `ground`, as in a forecast, a finite-element model finds the subsidence and the strain itself.

# How the soil above bedrock deforms, from 0 (shear) to 1 (bending).
k: 0.67

# The tensile strain at which the ground fissures.
fissure_strain: 0.2 %
