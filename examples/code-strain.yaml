# The section of the subsidence code's worked example (BHRC-02-104-00, appendix 3), with its k and its forward differences.
# Without `scheme`, slopes are centred, which suits uneven spacing.
title: The code's example of horizontal strain
k: 0.67
scheme: forward
section:
- {distance_m: 0, subsidence_m: 0.9, bedrock_depth_m: 220}
- {distance_m: 849.16, subsidence_m: 0.81, bedrock_depth_m: 220}
- {distance_m: 1450.175, subsidence_m: 0.72, bedrock_depth_m: 220}
- {distance_m: 1998.295, subsidence_m: 0.63, bedrock_depth_m: 220}
- {distance_m: 2528.665, subsidence_m: 0.54, bedrock_depth_m: 220}
- {distance_m: 3077.14, subsidence_m: 0.45, bedrock_depth_m: 220}
- {distance_m: 3749.51, subsidence_m: 0.36, bedrock_depth_m: 220}
- {distance_m: 4675.35, subsidence_m: 0.27, bedrock_depth_m: 220}
- {distance_m: 5961.87, subsidence_m: 0.18, bedrock_depth_m: 220}
- {distance_m: 7374.06, subsidence_m: 0.09, bedrock_depth_m: 220}
- {distance_m: 8488.76, subsidence_m: 0.0, bedrock_depth_m: 220}
