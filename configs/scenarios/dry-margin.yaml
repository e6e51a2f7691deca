format: 1
title: One cell on Kordofan's dry margin, and a drought
about: >
  A single cell of plants and soil crust, with the mean rain of Kordofan's northern rows, meets a drought in its
  twentieth year. The mean rain and the number of people are assumed, so the run illustrates, and is not calibrated.
  The weather is drawn in blocks of five years from Sudan's record (CRU TS 4.08, University of East Anglia, by way of the
  World Bank Climate Change Knowledge Portal, under CC BY 4.0).
seed: 1
time: {start: 0, years: 80, spin_up_years: 30}
land:
  model: crust
  grid: {columns: 1, rows: 1, cell_m: 10000}
  patch: {points: 40, size_m: 2.4}
  initial: patchy
  seed_bank_t_km2: 0.1
climate:
  rain: {kind: record, file: data/sudan.csv, mean_mm: 210, resample: {block_years: 5}}
people: {kind: households, density_km2: 5, agents: 80}
events:
  - {name: drought, from: 20, years: 6, rain_factor: 0.6}
