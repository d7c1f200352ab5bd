# The Taklar 2 pit in Tehran, after Modares Civil Engineering Journal 17(6), 2017. docs/taklar.md sets the results beside the paper's.
# What the paper does not give is marked "assumed". Nothing was tuned.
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
    # Cc / (1 + e0) is the paper's 0.0068. The void ratio is assumed, and Cr is Cc times Eoed / Eur.
    compression: {void_ratio: 0.5, compression_index: 0.0102, recompression_index: 0.0028}
  - {name: rock, bedrock: true}

# Assumed: the left edge is the pit's centre line, and the right edge holds the first level.
section:
  x_max_m: 80
  walls:
  - {name: piles, x_m: 37, toe_depth_m: 30, resistance_days: 0} # spaced piles, which water passes; the toe is assumed
  well_rows:
  - {name: well points, x_m: 40, spacing_m: 1} # assumed: in the middle of the section, 3 m from the edge, screened to the rock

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
- {name: tower, x_min_m: 42, x_max_m: 72, pressure_kpa: 200} # its distance is assumed

points:
- {name: R2, x_m: 40.5} # assumed: on open ground beside the row
