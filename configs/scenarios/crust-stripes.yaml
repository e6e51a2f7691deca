format: 1
title: Stripes of plants and crust at 270 mm
about: >
  With middling rain, plants join up and leave short stripes and gaps of crusted ground.
  The plot is 12.8 m across, and starts as random blobs of plants and crust. The model is that of Kinast, Ashkenazy
  and Meron.
seed: 1
time: {years: 400}
land:
  model: crust
  grid: {columns: 256, rows: 256, cell_m: 0.05}
  initial: patchy
climate:
  rain: {kind: constant, mean_mm: 270}
output: {every_years: 1, maps_every_years: 20}
