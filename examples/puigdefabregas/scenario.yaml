format: 1
title: Puigdefábregas's people and resource
about: A predator and prey model with migration, in one cell. All its values are assumed.
time: {start: 0, years: 150, ticks_per_year: 12}
land:
  model: resource.yaml
  grid: {columns: 1, rows: 1, cell_m: 50000}
climate:
  rain: {kind: constant, mean_mm: 500}   # neither file uses it
people: {livelihood: people.yaml, density_km2: 10, agents: 2000}
