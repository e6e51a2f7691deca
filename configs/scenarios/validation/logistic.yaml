format: 1
title: LU-CDM's logistic curve
time: {start: 1900, years: 40}
land:
  model: logistic-model.yaml
  grid: {columns: 1, rows: 1, cell_m: 1000}
climate:
  rain: {kind: constant, mean_mm: 550}
