# A made-up building on the harbour's sinking ground. Its layers have strengths, so the drag on piles counts in the choice.
title: A made-up harbour office
include: ground.yaml
site: {f2: 0.2, modulus_kpa: 8 MPa}
building: {width_m: 20, length_m: 30, storeys: 4, own_settlement_m: 30 mm, construction_year: 2027}
costs: {currency: million toman, floor_per_m2: 15, rent_per_month: 300, raft_per_m3: 6, pile_per_m: 8}
uncertainty:
  variables:
  - {input: "ground.aquifers[deep].future.decline_m_per_year", pert: {min: 0.1, mode: 0.25, max: 0.5}}
