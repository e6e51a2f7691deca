format: 1
title: Logistic growth, among people who take nothing
seed: 3
land:
  model: model.yaml
  grid: {columns: 2, rows: 2, cell_m: 1000}
  patch: {points: 2, size_m: 2}
climate:
  rain: {kind: record, file: rain.csv}
people:
  kind: households
  density_km2: 30
  agents: 20
  border_openness: 0.5
  curves: {consumption: [[0, 0]], death: [[0, 0.02]], migration: [[0, 0.2]]}
  destination: outside
regions:
  north: {rows: [0, 0]}
events:
  - {name: newcomers, at: 2001, settlers_km2: 6, region: north}
solver: {tolerance: 0.0001}
output: {moves: true}
