format: 1
title: The chance of collapse, by a drought's depth and length
about: >
  A drought cuts the rain to some share of what it would have been, for some years. Each replicate meets every drought
  with the same weather, once with people and once without.
scenario: dry-margin
set: {solver.tolerance: 0.003}
seed: 1
replicates: 80
vary:
  events.drought.rain_factor: {from: 0.8, to: 0.4, step: 0.1}
  events.drought.years: [1, 2, 4, 6, 9, 12]
labels:
  events.drought.rain_factor: Share of the rain that falls
  events.drought.years: Length of the drought (years)
arms:
  no-people: {people.kind: none}
  people: {}
contrasts:
  people: [people, no-people]
measures: [collapsed, mean_biomass_t_km2, degraded_cell_years]
precision: {collapsed: 0.1}
