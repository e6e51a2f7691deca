format: 1
title: A crust plot under winter storms
about: >
  The year's 250 mm fall in about 20 storms between November and March, each over one day, and the summers are dry.
  The plot is 4.8 m across, and starts from the pattern that the mean seasons give it. The storms' number and season are assumed.
seed: 1
time: {years: 20, spin_up_years: 100}
land:
  model: crust
  grid: {columns: 96, rows: 96, cell_m: 0.05}
  initial: patchy
climate:
  # For the same mean in fewer, larger storms: --set climate.rain.storms_per_year=5
  rain: {kind: storms, mean_mm: 250, storms_per_year: 20, wet_months: [11, 12, 1, 2, 3]}
output: {every_years: 0.05, maps_every_years: 1}
