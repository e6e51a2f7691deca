format: 1
title: Plants that store water, on clay, through a long drought
about: >
  Bare clay takes in most of the rain, so plants that a drought has killed return with the rain.
  The model is that of Wang, Yuan and Wang. The drought, the seed bank and the scales of rain and biomass are assumed.
seed: 1
time: {years: 150}
land:
  model: storage
  parameters: {f: 0.9}
  grid: {columns: 1, rows: 1, cell_m: 1000}
  initial: steady
  seed_bank_t_km2: 0.1
climate:
  rain: {kind: constant, mean_mm: 333}
events:
  - {name: drought, from: 20, years: 40, rain_factor: 0.2}
