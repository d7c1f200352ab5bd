# Horizontal strain by the finite-element model, beside method 1. The valley is made up.
#   subsidence strain examples/buried-ridge.yaml --out out
title: A made-up valley with a buried ridge, under a falling water table

# Only the bedrock is given: the model finds the subsidence.
section:
- {distance_m: 0, bedrock_depth_m: 15}
- {distance_m: 150, bedrock_depth_m: 30}
- {distance_m: 350, bedrock_depth_m: 130}
- {distance_m: 600, bedrock_depth_m: 150}
- {distance_m: 780, bedrock_depth_m: 55}
- {distance_m: 840, bedrock_depth_m: 55}
- {distance_m: 1050, bedrock_depth_m: 160}
- {distance_m: 1500, bedrock_depth_m: 160}

ground:
  layers:
  - name: sand
    thickness_m: 60
    unit_weight_kn_per_m3: 18
    saturated_unit_weight_kn_per_m3: 20
    aquifer: main
    elastic: {modulus_kpa: 60 MPa, poisson_ratio: 0.3}
  - name: clay
    thickness_m: 30
    saturated_unit_weight_kn_per_m3: 19
    vertical_permeability_m_per_day: 5e-5
    compression: {void_ratio: 0.8, compression_index: 0.3, recompression_index: 0.04, preoverburden_kpa: 40}
  - name: gravel
    thickness_m: 70
    saturated_unit_weight_kn_per_m3: 21
    aquifer: main
    elastic: {modulus_kpa: 120 MPa, poisson_ratio: 0.3}
  aquifers:
  - name: main
    unconfined: true
    water_depth: {years: [1990, 2025], values_m: [10, 38]}
    future: {decline_m_per_year: 0.6, floor_depth_m: 55}

to_year: 2060
