format: 1
title: Do early warnings see a collapse coming?
about: >
  Patterned land without people, under rain that varies from year to year. In one arm the climate is steady. In the
  others it dries, by 0.7 mm a year, which brings some runs to collapse, or by 0.9, which brings nearly all.
  Warnings in time and in space are scored against the collapses that came.
scenario: dry-margin
set:
  people.kind: none
  events: []
  time.years: 120
  climate.rain: {kind: lognormal, mean_mm: 230, cv: 0.15}
  solver.tolerance: 0.003
seed: 1
replicates: 400
arms:
  steady: {}
  drying: {climate.rain.trend_mm_per_year: -0.7}
  drying-fast: {climate.rain.trend_mm_per_year: -0.9}
warnings: {tau: 0.6, horizon_years: 25, lead_years: 5, record_years: 20}
