# Made-up data: the frame of pads.yaml, on ground that will sink unevenly and fissure.
title: A raft for a four-storey frame, over a fissure
include: ground.yaml
raft: {size_x_m: 18.5, size_y_m: 12, thickness_m: 0.8, depth_m: 1.5}
columns: {file: columns.csv}
reactions: {file: reactions.csv}
design:
  method: lrfd
  concrete: {strength_kpa: 30 MPa, yield_strength_kpa: 400 MPa, bar_diameter_mm: 25, cover_mm: 75}
  shear_modulus: {shear_wave_velocity_m_per_s: 280, ground_type: 3, peak_acceleration: 0.3}
subsidence:
  profile:
  - {distance_m: 0, subsidence_m: 0.600}
  - {distance_m: 18.5, subsidence_m: 0.612}
fissures:
- {x_m: 13, y_m: 6, direction_deg: 70, width_m: 1.5, step_m: 6 mm}
