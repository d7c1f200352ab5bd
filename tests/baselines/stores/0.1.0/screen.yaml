# A screening of every parcel of a city. Every number here is made up: put your own in its place.
#   subsidence check THIS_FILE
#   subsidence screen THIS_FILE --out out
title: Three made-up parcels

# From GeoJSON, a shapefile or a table of points:  parcels: {file: parcels.geojson}
parcels:
  crs: utm 39N
  features:
  - {name: A-1, x: 520100, y: 3930100}
  - {name: A-2, x: 520200, y: 3930150, building: {storeys: 4}}
  - {name: A-3, x: 520300, y: 3930300}

# Measured subsidence, positive down. From InSAR:  rates_m_per_year: {file: rates.tif, unit: mm/yr, positive: up}
# Rates alone give a first screening. Add `piezometers` and `boreholes` for one that follows the groundwater.
rates_m_per_year:
  points:
  - {x: 520000, y: 3930000, value: 20 mm/yr}
  - {x: 520200, y: 3930000, value: 24 mm/yr}
  - {x: 520400, y: 3930000, value: 28 mm/yr}
  - {x: 520000, y: 3930200, value: 21 mm/yr}
  - {x: 520200, y: 3930200, value: 25 mm/yr}
  - {x: 520400, y: 3930200, value: 29 mm/yr}
  - {x: 520000, y: 3930400, value: 22 mm/yr}
  - {x: 520200, y: 3930400, value: 26 mm/yr}
  - {x: 520400, y: 3930400, value: 30 mm/yr}
survey: {from_year: 2021, to_year: 2025}

# One value for all, or a file of points or a GeoTIFF.
bedrock_depth_m: 120

# What holds on every parcel that says nothing else.
site: {soil: clay, modulus_kpa: 30 MPa}
building: {width_m: 10, length_m: 15, storeys: 2, own_settlement_m: 10 mm, construction_year: 2027}
