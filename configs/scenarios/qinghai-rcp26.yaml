format: 1
title: Qinghai Lake to 2100 under RCP2.6
about: >
  Emissions fall early: the land warms by 0.9 degrees, and the rain stays as it is.
  The model and the trends are those of Liang, Ma, Yang and Guo, with a reconstructed air pressure.
  Their trend in rain is read as a change over the century; read by the year, RCP4.5 would have none left by 2007.
seed: 1
time: {start: 2000, years: 100, spin_up_years: 2}
land:
  model: climate
  grid: {columns: 128, rows: 128, cell_m: 0.4}
  initial: steady
  noise: 0.01
climate:
  rain: {kind: constant, mean_mm: 383.25, trend_mm_per_year: 0.0073}   # 0.002 mm a day in a century
  temperature_c: {start: 0.9879, per_year: 0.0089}
  co2_ppm: {start: 396, per_year: 0.42}
output: {every_years: 1, maps_every_years: 5}
