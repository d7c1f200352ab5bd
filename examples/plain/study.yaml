# Four storeys of flats on a made-up plain: every figure is invented. No options are listed, so the code's families are searched.
title: Four-storey flats on a made-up plain
include: site.yaml
site:
  soil: clay
  modulus_kpa: 30 MPa
  area_m2: 600
  section_distance_m: 1300
  investigation: {profile_spacing_m: 60, borehole_spacing_m: 300, borehole_depth_m: 152}
  # F2 is worked back from the damage of three buildings nearby.
  crack_survey:
  - {name: school, past_subsidence_m: 0.55, crack_width_mm: 0.8, f1: 0.75, own_differential_settlement_m: 8 mm}
  - {name: clinic, past_subsidence_m: 0.45, differential_settlement_m: 31 mm, f1: 0.75, own_differential_settlement_m: 6 mm}
  - {name: warehouse, past_subsidence_m: 0.55, damage_grade: 2}
building:
  width_m: 12
  length_m: 18
  storeys: 4
  occupancy: multi_family
  own_settlement_m: 24 mm
  construction_year: 2027
  service_life_years: 50
costs: {currency: million toman, floor_per_m2: 15, rent_per_month: 200, raft_per_m3: 6, column_per_m: 2.5, pile_per_m: 13}
# From the mountain front into the plain.
strain:
  k: 0.9
  section: {file: section.csv}
