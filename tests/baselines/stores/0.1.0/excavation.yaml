# A staged excavation in section, by finite elements. Every number here is made up: put your own in its place.
#   subsidence check THIS_FILE
#   subsidence excavation THIS_FILE --out out
title: A made-up basement beside a house

ground:
  # Leave this out for dry ground, which needs no permeability or specific yield.
  water_table_depth_m: 4
  layers:
  # A layer with `elastic` and `strength` is a Mohr-Coulomb soil.
  - name: fill
    thickness_m: 2
    unit_weight_kn_per_m3: 17
    horizontal_permeability_m_per_day: 2
    strength: {friction_angle_deg: 30, cohesion_kpa: 2}
    elastic: {modulus_kpa: 15 MPa, poisson_ratio: 0.3}
  # Hardening Soil is stiffer in unloading and at depth, and gives the better settlements.
  - name: sand
    thickness_m: 20
    unit_weight_kn_per_m3: 18
    saturated_unit_weight_kn_per_m3: 20
    horizontal_permeability_m_per_day: 2
    specific_yield: 0.2
    strength: {friction_angle_deg: 34, cohesion_kpa: 1, dilation_angle_deg: 4}
    hardening_soil: {secant_modulus_kpa: 35 MPa, oedometer_modulus_kpa: 35 MPa, unloading_modulus_kpa: 105 MPa, stress_exponent: 0.5}

# Half of the pit: the left edge is its centre line. Make the section reach two or three depths beyond the wall.
section:
  x_max_m: 40
  walls:
  - name: diaphragm
    x_m: 8
    toe_depth_m: 13
    structure: {modulus_kpa: 28 GPa, thickness_m: 0.6}
    # Each goes in once the floor has reached it. Stiffness and prestress are those of one strut or anchor.
    struts:
    - {name: top strut, depth_m: 1.5, spacing_m: 5, axial_stiffness_kn: 2000 MN, prestress_kn: 300}
    anchors:
    - {name: anchor, depth_m: 4.5, spacing_m: 2, inclination_deg: 20, free_length_m: 7, grout_length_m: 7,
       axial_stiffness_kn: 110 MN, prestress_kn: 350, capacity_kn: 750}
  # With no rate, the optimiser runs the row, and the result compares dry ground, lowering all at once and lowering by stages.
  well_rows:
  - {name: wells, x_m: 6, spacing_m: 3, screen_bottom_depth_m: 13}

pit:
  x_max_m: 8
  stages:
  - {name: first dig, floor_depth_m: 2, standing_days: 5, digging_days: 3}
  - {name: second dig, floor_depth_m: 5, standing_days: 7, digging_days: 5}
  - {name: last dig, floor_depth_m: 8, standing_days: 10, digging_days: 5}

neighbours:
- {name: house, x_min_m: 12, x_max_m: 24, pressure_kpa: 50, foundation_depth_m: 1.5, allowable_distortion: 0.002}

surcharges:
- {name: site traffic, x_min_m: 8.5, x_max_m: 11.5, pressure_kpa: 10}

# A coarse mesh, for a quick first look. The default is 1; run 2 once before signing.
mesh_refinement: 0.6
