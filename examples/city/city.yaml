# A made-up town: every figure here and in the files beside this one is invented. generate.py writes those files, at any size.
title: A made-up town
include: wells.yaml
parcels: {file: parcels.geojson}
rates_m_per_year: {file: rates.tif, unit: mm/yr, positive: up}
survey: {from_year: 2021, to_year: 2025}
bedrock_depth_m: {file: bedrock.csv}
fissures: {file: fissures.geojson}
fissure_depth_m: 4
plain_edge: {file: plain-edge.geojson}
site: {soil: clay, modulus_kpa: 30 MPa}
# A parcel's own number of storeys replaces this one.
building: {width_m: 10, length_m: 15, storeys: 2, own_settlement_m: 10 mm, construction_year: 2027}
costs:
  {currency: million toman, floor_per_m2: 15, rent_per_month: 70, raft_per_m3: 6, column_per_m: 2.5, pile_per_m: 13, grouting_per_m3: 0.2}
scenarios:
- {name: trend continues, trend_share: 1}
- {name: pumping halved, trend_share: 0.5}
- {name: pumping halts, trend_share: 0}
