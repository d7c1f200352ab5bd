# Made-up data. For strips, set sizing.arrangement to strips_along_x.
title: Pads for a four-storey frame
include: ground.yaml
footing: {depth_m: 1.5}
columns: {file: columns.csv}
reactions: {file: reactions.csv}
design:
  method: lrfd
  concrete: {strength_kpa: 25 MPa, yield_strength_kpa: 400 MPa, bar_diameter_mm: 16, cover_mm: 75}
  building_height_m: 13
sizing: {arrangement: pads, currency: euros, concrete_per_m3: 140, steel_per_kg: 1.3, excavation_per_m3: 12}
