# Whether to build on a sinking site, and on what foundation. Every number here is made up: put your own in its place.
#   subsidence check THIS_FILE
#   subsidence assess THIS_FILE --out out
title: A made-up block of flats

# Parts that studies share, such as a site or a cost book, can stand in files of their own.
# include: [site.yaml, costs.yaml]

building: {width_m: 12, length_m: 18, storeys: 4, occupancy: multi_family}

site:
  soil: sand           # under the foundation: sand or clay
  modulus_kpa: 30 MPa  # its Young's modulus
  f2: 1/30             # the share of subsidence that is uneven: 1/70 in mid-plain to 1/10 at the edge

# In any one currency. Without prices, foundations are checked but not ranked.
costs: {currency: EUR, floor_per_m2: 900, rent_per_month: 6000, raft_per_m3: 300, column_per_m: 80, pile_per_m: 250}

# With no options, the standard families of foundation are searched for the cheapest size that passes.
# options:
# - {name: pads, pads: {}}
# - {name: raft, raft: {thickness_m: 0.9}}
# - {name: piles, raft: {thickness_m: 0.5}, piles: {length_m: 15, diameter_m: 0.8, count: 30}}

# Where the subsidence to come is already known, write  subsidence: {value_m: 0.4}  in place of all that follows.
ground:
  # From the surface down. A layer that names an aquifer follows its head at once; any other consolidates, with delay.
  # From a table or an AGS file:  layers: {file: borehole.csv}
  # A log with only depths and descriptions will do: it gets typical parameters, and is flagged.
  layers:
  - {name: upper sand, thickness_m: 40, unit_weight_kn_per_m3: 18, saturated_unit_weight_kn_per_m3: 20, aquifer: main, incompressible: true}
  - name: clay
    thickness_m: 15                          # any number may carry a unit, such as 50 ft
    saturated_unit_weight_kn_per_m3: 18.5
    vertical_permeability_m_per_day: 3e-8 cm/s
    compression: {void_ratio: 0.9, compression_index: 0.3, recompression_index: 0.04, preoverburden_kpa: 40}
  - {name: lower sand, thickness_m: 30, saturated_unit_weight_kn_per_m3: 20.5, aquifer: main, incompressible: true}
  - {name: rock, bedrock: true}
  aquifers:
  - name: main
    unconfined: true
    # Depth to water, positive down. From a table:  water_depth: {file: piezometer.xlsx, time: date, value: depth}
    water_depth:
      years: [1995, 2005, 2015, 2025-01-01]  # years or dates
      values_m: [6, 10, 15, 20]
    # Leave this out to go on at the trend of the last ten years.
    future: {decline_m_per_year: 0.3, floor_depth_m: 38}

# Levelling, GNSS or InSAR, to set beside the model.
# observations:
# - {name: benchmark, method: levelling, subsidence: {file: levelling.csv, unit: mm, positive: down}}

# Any number of this file may be uncertain, by its path. Up to 12 ranges are run at every corner; other laws are sampled.
uncertainty:
  variables:
  - input: ground.layers[clay].compression.compression_index
    range: {min: 0.22, max: 0.38}
  - input: ground.layers[clay].vertical_permeability_m_per_day
    range: {min: 1e-8 cm/s, max: 6e-8 cm/s}
  - input: ground.aquifers[main].future.decline_m_per_year
    range: {min: 0.1, max: 0.5}
