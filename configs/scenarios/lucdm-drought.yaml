format: 1
title: "LU-CDM: settlers, erosion and a cycle of droughts"
about: >
  Settlers come to eroding land in the wet half of a 35-year cycle, and then the drought arrives.
  One of the three cases in Helldén's 2008 report, on one square kilometre. Its curves for consumption, deaths and
  migration are reconstructed from the report's text. Each seed gives other weather, and only some bring a collapse.
seed: 1
time: {start: 1900, years: 150}
land:
  model: lucdm
  grid: {columns: 1, rows: 1, cell_m: 1000}
  erosion: true
climate:
  rain:
    kind: uniform
    min_mm: 100
    max_mm: 1000
    cycle: {amplitude_mm: 200, period_years: 35, rising_at: 1942}   # the phase is assumed
    clip_mm: [100, 1000]
people: {kind: lumped, density_km2: 20}
events:
  - {name: settlers, from: 1947, to: 1951, settlers_km2: 16}
solver: {method: euler, step_years: 0.5}   # the original's steps, on which its numbers depend
