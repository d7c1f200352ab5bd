# The ground of a made-up harbour, whose deep aquifer is pumped. The other studies in this folder include it.
ground:
  layers:
  - {name: reclaimed sand, thickness_m: 4, unit_weight_kn_per_m3: 18, saturated_unit_weight_kn_per_m3: 19.5, aquifer: shallow,
     spt_blow_count: 6, strength: {friction_angle_deg: 30}, elastic: {modulus_kpa: 15 MPa}}
  - {name: marine clay, thickness_m: 16, unit_weight_kn_per_m3: 16, vertical_permeability_m_per_day: 1.5e-4,
     strength: {undrained_strength_kpa: 16, undrained_strength_gain_kpa_per_m: 1.4}, elastic: {modulus_kpa: 5 MPa, poisson_ratio: 0.45},
     compression: {void_ratio: 1.7, compression_index: 0.65, recompression_index: 0.07, preoverburden_kpa: 10}}
  - {name: dense sand, thickness_m: 14, unit_weight_kn_per_m3: 20, aquifer: deep, spt_blow_count: 40,
     strength: {friction_angle_deg: 36}, elastic: {modulus_kpa: 120 MPa}}
  - {name: stiff clay, thickness_m: 25, unit_weight_kn_per_m3: 19, vertical_permeability_m_per_day: 3e-5,
     strength: {undrained_strength_kpa: 110}, elastic: {modulus_kpa: 40 MPa, poisson_ratio: 0.45},
     compression: {void_ratio: 0.8, compression_index: 0.22, recompression_index: 0.02, preoverburden_kpa: 80}}
  - {name: marl, bedrock: true}
  aquifers:
  - {name: shallow, unconfined: true, water_depth: {years: [2025], values_m: [1.5]}, future: {decline_m_per_year: 0}}
  - {name: deep, water_depth: {years: [2005, 2025], values_m: [1.5, 5]}, future: {decline_m_per_year: 0.25}}
