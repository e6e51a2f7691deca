format: 1
title: Gaps in the plant cover at 315 mm
about: >
  With ample rain, plants cover the ground but for round gaps of crust.
  The plot is 12.8 m across, and starts as random blobs of plants and crust. The model is that of Kinast, Ashkenazy
  and Meron.
seed: 1
time: {years: 400}
land:
  model: crust
  grid: {columns: 256, rows: 256, cell_m: 0.05}
  initial: patchy
climate:
  rain: {kind: constant, mean_mm: 315}
output: {every_years: 1, maps_every_years: 20}
