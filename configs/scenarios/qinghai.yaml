format: 1
title: Qinghai Lake in today's climate
about: >
  Small noise on even grass grows into a pattern within weeks, under the mean climate of 1969 to 2019.
  The model is that of Liang, Ma, Yang and Guo, with a reconstructed air pressure. Its lengths are assumed to be metres.
seed: 1
time: {start: 2000, years: 5}
land:
  model: climate
  grid: {columns: 128, rows: 128, cell_m: 0.4}
  initial: steady
  noise: 0.01
climate:
  rain: {kind: constant, mean_mm: 383.25}   # 1.05 mm a day
  temperature_c: 0.9879
  co2_ppm: 396
output: {every_years: 0.1, maps_every_years: 0.5}
