# The pumping that keeps a pit dry, stage by stage. Every number here is made up: put your own in its place.
#   subsidence check THIS_FILE
#   subsidence dewater THIS_FILE --out out
# For single wells in plan, give `wells` and outlines in place of the section: see `subsidence new seepage`.
title: A made-up basement in sand

ground:
  water_table_depth_m: 3
  layers:
  - name: sand
    thickness_m: 24
    unit_weight_kn_per_m3: 18
    saturated_unit_weight_kn_per_m3: 20
    horizontal_permeability_m_per_day: 6
    vertical_permeability_m_per_day: 2
    specific_yield: 0.18
    elastic: {modulus_kpa: 25 MPa}

# Half of the pit: the left edge is its centre line, and the right edge holds the first water level.
section:
  x_max_m: 150
  walls:
  - {name: sheet piles, x_m: 12, toe_depth_m: 16}
  # A row with no rate or level is the plan's to run. Rates are for each metre of the row.
  well_rows:
  - {name: inside, x_m: 10, spacing_m: 3, screen_bottom_depth_m: 15, capacity_m3_per_day_per_m: 25}

# In each stage the floor first stands, while the water is lowered, and is then dug.
pit:
  x_max_m: 12
  stages:
  - {name: first level, floor_depth_m: 2.5, standing_days: 10, digging_days: 5}
  - {name: second level, floor_depth_m: 5.5, standing_days: 8, digging_days: 6}
  - {name: formation, floor_depth_m: 8, standing_days: 8, digging_days: 6}
  - {name: base slab, floor_depth_m: 8, standing_days: 30}

# How far below each floor the water must be.
margin_m: 0.5

# least_water or least_settlement.
objective: least_water

neighbours:
- {name: terrace, x_min_m: 16, x_max_m: 40, allowable_settlement_m: 25 mm, allowable_distortion: 1/500}

points:
- {name: under the terrace, x_m: 20}
