# Made-up ground: gravelly sand over stiff clay.
ground:
  layers:
  - name: sand
    uscs_group: SP-SM
    thickness_m: 7
    unit_weight_kn_per_m3: 18.5
    strength: {friction_angle_deg: 34}
    elastic: {modulus_kpa: 45000, poisson_ratio: 0.3}
  - name: clay
    uscs_group: CL
    thickness_m: 18
    unit_weight_kn_per_m3: 19.5
    strength: {friction_angle_deg: 26, cohesion_kpa: 20, undrained_strength_kpa: 150}
    elastic: {modulus_kpa: 60000, poisson_ratio: 0.35}
    compression: {void_ratio: 0.62, compression_index: 0.16, recompression_index: 0.01, overconsolidation_ratio: 2.5}
  - {name: rock, bedrock: true}
  water_table_depth_m: 9
