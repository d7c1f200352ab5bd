# Made-up ground: sand on soft clay.
ground:
  water_table_depth_m: 2
  layers:
  - name: sand
    thickness_m: 22
    unit_weight_kn_per_m3: 18
    saturated_unit_weight_kn_per_m3: 20
    horizontal_permeability_m_per_day: 15
    specific_yield: 0.18
    elastic: {modulus_kpa: 40 MPa}
  - name: clay
    thickness_m: 6
    saturated_unit_weight_kn_per_m3: 18
    vertical_permeability_m_per_day: 1e-4
    compression: {void_ratio: 1, compression_index: 0.3, recompression_index: 0.04}
