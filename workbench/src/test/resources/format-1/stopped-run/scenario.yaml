format: 1
title: "Logistic growth, among people who take nothing"
seed: 3
time: {start: 2000, years: 8, spin_up_years: 0}
land:
  model: inputs/model.yaml
  parameters: {r: 0.3, K: 900}
  grid: {columns: 2, rows: 2, cell_m: 1000, edges: closed}
  patch: {points: 2, size_m: 2}
  initial: default
  noise: 0
  seed_bank_t_km2: 0
  erosion: false
climate: {rain: {kind: record, file: inputs/rain.csv, trend_mm_per_year: 0, factor: 1}}
people:
  kind: households
  density_km2: 30
  agents: 20
  border_openness: 0.5
  mobility: 1
  destination: outside
  range_km: 50
  birth_rate: 0.037
  famine_rate: 0.2
  movers_harvest: true
  curves: {consumption: [[0, 0]], death: [[0, 0.02]], migration: [[0, 0.2]]}
regions: {north: {rows: [0, 0]}}
events:
  - {name: newcomers, at: 2001, region: north, settlers_km2: 6}
solver: {method: implicit, tolerance: 1.0E-4}
outcomes: {degraded_below: 0.2, collapsed_below: 0.2, recovered_above: 0.5}
output: {every_years: 1, maps_every_years: 1, indicators: false, moves: true, geotiff: false}
