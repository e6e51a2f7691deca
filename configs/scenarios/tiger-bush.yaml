format: 1
title: Tiger bush climbs a gentle slope
about: >
  Water runs down a slope of 1% and feeds the upper edge of each band of grass, so the bands creep uphill, to the north.
  The edges of the plot are joined, so the slope never ends. The model is Klausmeier's, with assumed values for grass.
seed: 1
time: {years: 100}
land:
  model: klausmeier
  grid: {columns: 128, rows: 128, cell_m: 0.5, edges: periodic}
  terrain: {slope: 0.01, falls_to: south}
  initial: steady
  noise: 0.05
climate:
  rain: {kind: constant, mean_mm: 350}
output: {every_years: 1, maps_every_years: 1}
