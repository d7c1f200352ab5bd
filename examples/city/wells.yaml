# Made up, and written by generate.py: where the wells and boreholes are.
piezometers:
- {name: P1, x: 520257, y: 3930514, water_depth: {file: piezometers.csv, where: {well: P1}}}
- {name: P2, x: 521284, y: 3931284, water_depth: {file: piezometers.csv, where: {well: P2}}}
- {name: P3, x: 522054, y: 3930899, water_depth: {file: piezometers.csv, where: {well: P3}}}
- {name: P4, x: 520514, y: 3932311, water_depth: {file: piezometers.csv, where: {well: P4}}}
- {name: P5, x: 522311, y: 3932311, water_depth: {file: piezometers.csv, where: {well: P5}}}
- {name: P6, x: 521412, y: 3930128, water_depth: {file: piezometers.csv, where: {well: P6}}}
boreholes:
- name: B1
  x: 520385
  y: 3931284
  ground:
    layers:
    - {name: upper sand, thickness_m: 33, unit_weight_kn_per_m3: 19.5, aquifer: main, incompressible: true}
    - name: clay
      thickness_m: 30
      unit_weight_kn_per_m3: 18.5
      vertical_permeability_m_per_day: 2e-4
      compression: {void_ratio: 0.95, compression_index: 0.32, recompression_index: 0.035, preoverburden_kpa: 5}
    - {name: gravel, thickness_m: 16, unit_weight_kn_per_m3: 21, aquifer: main, incompressible: true}
    - {name: rock, bedrock: true}
- name: B2
  x: 521926
  y: 3930642
  ground:
    layers:
    - {name: upper sand, thickness_m: 63, unit_weight_kn_per_m3: 19.5, aquifer: main, incompressible: true}
    - name: clay
      thickness_m: 57
      unit_weight_kn_per_m3: 18.5
      vertical_permeability_m_per_day: 2e-4
      compression: {void_ratio: 0.95, compression_index: 0.35, recompression_index: 0.035, preoverburden_kpa: 5}
    - {name: gravel, thickness_m: 30, unit_weight_kn_per_m3: 21, aquifer: main, incompressible: true}
    - {name: rock, bedrock: true}
- name: B3
  x: 521798
  y: 3932054
  ground:
    layers:
    - {name: upper sand, thickness_m: 60, unit_weight_kn_per_m3: 19.5, aquifer: main, incompressible: true}
    - name: clay
      thickness_m: 55
      unit_weight_kn_per_m3: 18.5
      vertical_permeability_m_per_day: 2e-4
      compression: {void_ratio: 0.95, compression_index: 0.38, recompression_index: 0.035, preoverburden_kpa: 5}
    - {name: gravel, thickness_m: 29, unit_weight_kn_per_m3: 21, aquifer: main, incompressible: true}
    - {name: rock, bedrock: true}
