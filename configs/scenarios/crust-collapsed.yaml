format: 1
title: A plot of crust that has lost its plants
about: >
  At 150 mm, spots of plants can live on the runoff from the crust around them, but a thin sowing dies in the crust.
  So a plot that has collapsed stays bare. The model is that of Kinast, Ashkenazy and Meron.
seed: 1
time: {years: 100}
land:
  model: crust
  grid: {columns: 72, rows: 72, cell_m: 0.05, edges: periodic}
  initial: bare
climate:
  rain: {kind: constant, mean_mm: 150}
output: {every_years: 1, maps_every_years: 10}
