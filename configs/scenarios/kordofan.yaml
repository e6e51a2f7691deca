format: 1
title: Kordofan through the Sahel drought
about: >
  Households live on a dryland of plants and soil crust, under Sudan's recorded rain from 1901 to 2023.
  The rain gradient and the numbers of people are assumed, so the run illustrates, and is not calibrated.
  The rain is the mean over all Sudan from CRU TS 4.08 (University of East Anglia), by way of the World Bank
  Climate Change Knowledge Portal, under CC BY 4.0, and is rescaled for each row of cells.
seed: 1
time: {start: 1901, years: 123, spin_up_years: 30}
land:
  model: crust
  grid: {columns: 16, rows: 16, cell_m: 10000}
  patch: {points: 40, size_m: 2.4}   # the square of ground that stands for each cell
  initial: patchy
  seed_bank_t_km2: 0.1
  erosion: false                     # on crust land it would make every collapse permanent
climate:
  rain: {kind: record, file: data/sudan.csv, mean_mm: {north: 190, south: 450}}
people:
  kind: households
  density_km2: 5
  agents: 20000
regions:
  north: {rows: [0, 3]}
  south: {rows: [12, 15]}
events:
  - {name: settlers, from: 1947, to: 1951, settlers_km2: 3}
  # Try closing the border:
  # - {name: closure, from: 1960, set: {people.border_openness: 0}}
# Looser than the default of 0.001, for half the steps. Another seed changes the results more.
solver: {tolerance: 0.005}
