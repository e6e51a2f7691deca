format: 1
title: A Sahelian savanna through its seasons
about: >
  Grass greens with the summer rains, peaks in October, and dries until the next rains.
  One site without people, under about 550 mm that fall from May to October. The rain is like that of south-western Niger,
  but its numbers and the model's are assumed, and nothing is calibrated.
seed: 1
time: {start: 2000, years: 30, spin_up_years: 30, ticks_per_year: 12}
land:
  model: rangeland
  grid: {columns: 1, rows: 1, cell_m: 1000}
climate:
  # For the same seasons with wider swings between years: --set climate.rain.variability=2
  # For your own gauge: --rain FILE
  rain:
    kind: lognormal
    mean_mm: 550
    cv: 0.2
    persistence: 0.2
    season: [0, 0, 0, 0, 20, 50, 150, 220, 100, 10, 0, 0]
output: {every_months: 1}
