format: 1
title: A Negev crust plot under repeated droughts
about: >
  Shrubs and soil crust share a plot 6.4 m across, under rain of 200 mm a year like that of Beer Sheva.
  Droughts of about three years come about ten years apart, and bring half the rain of the years between.
  Kinast, Ashkenazy and Meron end their paper by asking for such a study. The droughts' depth and spacing are assumed.
seed: 1
time: {years: 200, spin_up_years: 100}
land:
  model: crust
  grid: {columns: 128, rows: 128, cell_m: 0.05}
  initial: patchy
climate:
  # For the same mean without droughts: --set climate.rain.drought_factor=1
  rain: {kind: spells, mean_mm: 200, cv: 0.2, drought_factor: 0.5, drought_years: 3, gap_years: 10}
output: {every_years: 1, maps_every_years: 5}
