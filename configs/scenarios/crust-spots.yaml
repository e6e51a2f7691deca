format: 1
title: Spots of plants on crust at 165 mm
about: >
  With little rain, plants survive only in spots that drink the runoff from the crust around them.
  The plot is 12.8 m across, and starts as random blobs of plants and crust. The model is that of Kinast, Ashkenazy
  and Meron.
seed: 1
time: {years: 400}
land:
  model: crust
  grid: {columns: 256, rows: 256, cell_m: 0.05}
  initial: patchy
climate:
  rain: {kind: constant, mean_mm: 165}
output: {every_years: 1, maps_every_years: 20}
