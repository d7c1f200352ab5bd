# Steel piles of a made-up warehouse. The soft clay drags on them, and the deep clay takes them down with it.
title: Piles under a made-up warehouse
include: ground.yaml
pile:
  length_m: 24
  diameter_m: 0.6
  wall_thickness_m: 12 mm
  material: steel
  yield_strength_kpa: 235 MPa
  allowable_compression_kpa: 140 MPa
  allowable_tension_kpa: 140 MPa
  allowable_bending_kpa: 140 MPa
  joints: [{depth_m: 12, inspected_weld: true}]
group: {rows: 2, columns: 3, spacing_m: 2.4}
axial: {load_kn: 1100}
negative_friction: {}
downdrag: {construction_year: 2027, service_life_years: 50}
pull_out: {load_kn: 200}
lateral: {load_kn: 80, fixed_head: true, phri_kc: 1200, allowable_displacement_m: 15 mm}
raked_pair: {first_rake_deg: 15, second_rake_deg: 15, vertical_kn: 900, horizontal_kn: 280}
driving: {hammer: diesel, hammer_weight_kn: 25, drop_m: 1.8, set_m: 5 mm, rebound_m: 15 mm}
