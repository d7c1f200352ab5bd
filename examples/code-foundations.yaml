# The ten foundations of the subsidence code's worked example (BHRC-02-104-00, appendix 2).
# The code's curve stops at 3.3 m; the last point continues it straight to zero.
title: The code's example of ten foundations
subsidence:
  exceedance:
  - {value_m: 0.6, probability: 1.0}
  - {value_m: 1.5, probability: 0.75}
  - {value_m: 2.4, probability: 0.5}
  - {value_m: 3.3, probability: 0.25}
  - {value_m: 4.2, probability: 0.0}
site: {soil: clay, modulus_kpa: 30000, f2: 0.1}
building: {width_m: 10, length_m: 15, storeys: 2, occupancy: multi_family, own_settlement_m: 0}
costs: {currency: million toman, floor_per_m2: 15, rent_per_month: 70, raft_per_m3: 6, column_per_m: 2.5, pile_per_m: 13}
options:
- name: pads
  pads: {}
- name: raft 0.4 m
  raft: {thickness_m: 0.4, modulus_kpa: 20000000}
- name: raft 0.9 m
  raft: {thickness_m: 0.9, modulus_kpa: 20000000}
- name: raft 1.5 m
  raft: {thickness_m: 1.5, modulus_kpa: 20000000}
- name: columns 3 m
  raft: {thickness_m: 0.4, modulus_kpa: 20000000}
  improvement: {length_m: 3, diameter_m: 0.8, spacing_m: 2, modulus_kpa: 450000}
- name: columns 6 m
  raft: {thickness_m: 0.4, modulus_kpa: 20000000}
  improvement: {length_m: 6, diameter_m: 0.8, spacing_m: 2, modulus_kpa: 450000}
- name: columns 12 m
  raft: {thickness_m: 0.4, modulus_kpa: 20000000}
  improvement: {length_m: 12, diameter_m: 0.8, spacing_m: 2, modulus_kpa: 450000}
- name: piles 5 m
  raft: {thickness_m: 0.4, modulus_kpa: 20000000}
  piles: {length_m: 5, diameter_m: 0.8, count: 24, modulus_kpa: 20000000}
- name: piles 10 m
  raft: {thickness_m: 0.4, modulus_kpa: 20000000}
  piles: {length_m: 10, diameter_m: 0.8, count: 24, modulus_kpa: 20000000}
- name: piles 20 m
  raft: {thickness_m: 0.4, modulus_kpa: 20000000}
  piles: {length_m: 20, diameter_m: 0.8, count: 24, modulus_kpa: 20000000}
