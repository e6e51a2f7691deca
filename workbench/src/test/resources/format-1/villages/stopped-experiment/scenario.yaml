format: 1
title: Villages in a drought
seed: 7
time: {start: 1950, years: 24, spin_up_years: 4}
land:
  model: crust
  grid: {columns: 3, rows: 2, cell_m: 10000}
  patch: {points: 4, size_m: 0.24}
  seed_bank_t_km2: 0.1
climate: {rain: {kind: uniform, min_mm: 300, max_mm: 450}}
people: {density_km2: 25, agents: 150}
regions: {north: {rows: [0, 0]}, south: {rows: [1, 1]}}
events:
  - {name: drought, from: 1952, to: 1958, rain_factor: 0.3, region: north}
  - {name: settlers, at: 1953, settlers_km2: 2}
solver: {tolerance: 0.00001}
output: {moves: true, geotiff: true, indicators: true}
