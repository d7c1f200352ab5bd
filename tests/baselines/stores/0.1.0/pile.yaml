# One pile in a group, in ground that sinks. Every number here is made up: put your own in its place.
#   subsidence check THIS_FILE
#   subsidence pile THIS_FILE --out out
title: A made-up pile through soft clay

# A layer with an undrained strength is clay; any other is sand, and needs its blow count.
# Stiffness, permeability and heads serve the forecast that `downdrag` makes.
ground:
  layers:
  - {name: upper sand, thickness_m: 4, unit_weight_kn_per_m3: 19, aquifer: shallow, spt_blow_count: 8,
     strength: {friction_angle_deg: 30}, elastic: {modulus_kpa: 20 MPa}}
  - {name: soft clay, thickness_m: 14, unit_weight_kn_per_m3: 17, vertical_permeability_m_per_day: 1e-4,
     strength: {undrained_strength_kpa: 18, undrained_strength_gain_kpa_per_m: 1.5, friction_angle_deg: 24},
     compression: {void_ratio: 1.4, compression_index: 0.5, recompression_index: 0.05}}
  - {name: dense sand, thickness_m: 20, unit_weight_kn_per_m3: 20, aquifer: deep, spt_blow_count: 38,
     strength: {friction_angle_deg: 36}, elastic: {modulus_kpa: 120 MPa}}
  aquifers:
  - {name: shallow, unconfined: true, water_depth: {years: [2025], values_m: [2]}, future: {decline_m_per_year: 0}}
  - {name: deep, water_depth: {years: [2015, 2025], values_m: [2, 4]}, future: {decline_m_per_year: 0.2}}

pile: {length_m: 22, diameter_m: 0.6, wall_thickness_m: 0.1, material: prestressed_b, concrete_strength_kpa: 80 MPa, modulus_kpa: 40 GPa}
group: {rows: 3, columns: 3, spacing_m: 2.4}

# Keep the parts that you need. Loads are unfactored, and on one pile.
axial: {load_kn: 1200}
downdrag: {service_life_years: 50, allowable_settlement_m: 100 mm}
pull_out: {load_kn: 150}
lateral: {load_kn: 60, fixed_head: true, phri_ks: 2000, allowable_displacement_m: 15 mm}
