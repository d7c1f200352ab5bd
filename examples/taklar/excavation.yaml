# The Taklar 2 pit in Tehran, after Modares Civil Engineering Journal 17(6), 2017: the site of dewater.yaml, with its wall and anchors.
# docs/taklar-excavation.md sets the results beside the paper's. What it does not give is marked "assumed", and was not fitted.
#   subsidence excavation examples/taklar/excavation.yaml --out out
title: Taklar 2, Tehran

ground:
  water_table_depth_m: 9.3
  layers:
  - name: clayey gravel
    thickness_m: 40
    unit_weight_kn_per_m3: 19.25
    saturated_unit_weight_kn_per_m3: 20
    horizontal_permeability_m_per_day: 0.4
    vertical_permeability_m_per_day: 0.4
    specific_yield: 0.1 # assumed
    strength:
      friction_angle_deg: 36
      cohesion_kpa: 10
      dilation_angle_deg: 6 # assumed: the friction angle less 30°
    interface_factor: 1
    hardening_soil:
      secant_modulus_kpa: 95000
      oedometer_modulus_kpa: 77410
      unloading_modulus_kpa: 285000
      poisson_ratio: 0.2
      stress_exponent: 0.5 # assumed, as is normal consolidation
  - {name: rock, bedrock: true}

# Assumed: the left edge is the pit's centre line, and the right edge holds the water's first level.
section:
  x_max_m: 80
  walls:
  - name: piles
    x_m: 37
    toe_depth_m: 30 # assumed
    resistance_days: 0 # water passes between the piles
    # 11 piles in 30 m.
    structure: {modulus_kpa: 20 GPa, pile_diameter_m: 1, pile_spacing_m: 2.727, poisson_ratio: 0.1, weight_kpa: 15}
    # The paper gives only the stiffness of 3 to 6 strands and of the grout. Assumed: a row 0.5 m above each floor; 15° down; grout
    # bodies of 8 m; free lengths that reach 13 m beyond Rankine's wedge; 110 kN a strand, which is 60 % of its strength; and a
    # spacing at which that prestress about balances Rankine's thrust.
    anchors:
    - {name: A1, depth_m: 2.5, free_length_m: 24, axial_stiffness_kn: 66 MN, prestress_kn: 330,
       spacing_m: 1.5, grout_length_m: 8, grout_axial_stiffness_kn: 150 MN}
    - {name: A2, depth_m: 5.5, free_length_m: 22.5, axial_stiffness_kn: 88 MN, prestress_kn: 440,
       spacing_m: 1.5, grout_length_m: 8, grout_axial_stiffness_kn: 150 MN}
    - {name: A3, depth_m: 8.5, free_length_m: 21, axial_stiffness_kn: 88 MN, prestress_kn: 440,
       spacing_m: 1.5, grout_length_m: 8, grout_axial_stiffness_kn: 150 MN}
    - {name: A4, depth_m: 11.5, free_length_m: 19.5, axial_stiffness_kn: 110 MN, prestress_kn: 550,
       spacing_m: 1.5, grout_length_m: 8, grout_axial_stiffness_kn: 150 MN}
    - {name: A5, depth_m: 14.5, free_length_m: 18, axial_stiffness_kn: 110 MN, prestress_kn: 550,
       spacing_m: 1.5, grout_length_m: 8, grout_axial_stiffness_kn: 150 MN}
    - {name: A6, depth_m: 17.5, free_length_m: 16.5, axial_stiffness_kn: 132 MN, prestress_kn: 660,
       spacing_m: 1.5, grout_length_m: 8, grout_axial_stiffness_kn: 150 MN}
    - {name: A7, depth_m: 20.5, free_length_m: 15, axial_stiffness_kn: 132 MN, prestress_kn: 660,
       spacing_m: 1.5, grout_length_m: 8, grout_axial_stiffness_kn: 150 MN}
  well_rows:
  - {name: well points, x_m: 40, spacing_m: 1} # assumed: 3 m from the edge, and screened to the rock

pit:
  x_max_m: 37
  stages:
  - {name: to 3 m, floor_depth_m: 3, standing_days: 40, digging_days: 10}
  - {name: to 6 m, floor_depth_m: 6, standing_days: 10, digging_days: 10}
  - {name: to 9 m, floor_depth_m: 9, standing_days: 10, digging_days: 10}
  - {name: to 12 m, floor_depth_m: 12, standing_days: 10, digging_days: 10}
  - {name: to 15 m, floor_depth_m: 15, standing_days: 8, digging_days: 3}
  - {name: to 18 m, floor_depth_m: 18, standing_days: 10, digging_days: 10}
  - {name: to 21 m, floor_depth_m: 21, standing_days: 28, digging_days: 4}
  - {name: to 25 m, floor_depth_m: 25, standing_days: 10, digging_days: 12}

# As in the paper: staged to each floor, and all at once to 27 m.
margin_m: 0
all_at_once_margin_m: 2

neighbours:
- {name: tower, x_min_m: 42, x_max_m: 72, pressure_kpa: 200, foundation_depth_m: 6} # assumed: its distance, and two basements

points:
- {name: R2, x_m: 40.5} # assumed: on open ground beside the row
