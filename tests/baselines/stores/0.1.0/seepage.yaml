# Groundwater flow in plan, and the settlement that follows. Every number here is made up: put your own in its place.
#   subsidence check THIS_FILE
#   subsidence seepage THIS_FILE --out out
# For flow in a vertical section, give `section` in place of the extent, rivers and wells: see `subsidence new dewater`.
title: Made-up wells beside a river

ground:
  water_table_depth_m: 2
  layers:
  # A layer with a law of compaction settles. Any number may carry a unit, such as 2e-4 m/s.
  - name: sand
    thickness_m: 18
    unit_weight_kn_per_m3: 18
    saturated_unit_weight_kn_per_m3: 20
    horizontal_permeability_m_per_day: 12
    specific_yield: 0.2
    elastic: {modulus_kpa: 30 MPa}
  # A layer a hundred times tighter than the most permeable is an aquitard.
  - name: clay
    thickness_m: 5
    saturated_unit_weight_kn_per_m3: 18
    vertical_permeability_m_per_day: 5e-4
    compression: {void_ratio: 0.9, compression_index: 0.25, recompression_index: 0.03, overconsolidation_ratio: 1.1}

# The edges are closed unless `holds_level: true`. With no extent the aquifer has no end.
extent: {x_min_m: 0, x_max_m: 900, y_min_m: 0, y_max_m: 800}

rivers:
- name: river
  line: [{x_m: 40, y_m: 0}, {x_m: 120, y_m: 400}, {x_m: 60, y_m: 800}]

# By rate, by level, or on a schedule. A negative rate recharges.
wells:
- {name: W1, x_m: 230, y_m: 380, rate_m3_per_day: 600}
- {name: W2, x_m: 270, y_m: 380, water_depth_m: 9, start_day: 10}
- name: W3
  x_m: 250
  y_m: 420
  schedule:
  - {start_day: 0, rate_m3_per_day: 400}
  - {start_day: 60, rate_m3_per_day: 0}

points:
- {name: pit, x_m: 250, y_m: 395}
- {name: garden, x_m: 320, y_m: 340}

neighbours:
- name: school
  outline: [{x_m: 290, y_m: 400}, {x_m: 330, y_m: 400}, {x_m: 330, y_m: 420}, {x_m: 290, y_m: 420}]
  allowable_distortion: 1/500

# Leave these out for the steady state.
report_days: [10, 30, 60, 120]
