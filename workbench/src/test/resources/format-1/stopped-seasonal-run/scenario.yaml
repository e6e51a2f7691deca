format: 1
title: season
seed: 1
time: {start: 2000, years: 8, spin_up_years: 30}
land:
  model: inputs/seasonal-grass.yaml
  parameters: {wue: 0.9, ev: 25, tr: 0.5, m: 1.5, md: 4}
  grid: {columns: 1, rows: 1, cell_m: 1000, edges: closed}
  initial: default
  noise: 0
  seed_bank_t_km2: 0
  erosion: false
climate: {rain: {kind: record, file: inputs/same_year.csv, trend_mm_per_year: 0, factor: 1}}
people: {kind: none}
regions: {}
events: []
solver: {method: implicit, tolerance: 0.001}
outcomes: {degraded_below: 0.2, collapsed_below: 0.2, recovered_above: 0.5}
output: {every_years: 1, maps_every_years: 1, indicators: false, moves: false, geotiff: false}
