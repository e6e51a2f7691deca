format: 1
title: "LU-CDM: settlers, random rain and erosion"
about: >
  Settlers raise a village from 20 to 100 people, and soil that loses its plants erodes and regrows slowly.
  One of the three cases in Helldén's 2008 report, on one square kilometre. Its curves for consumption, deaths and
  migration are reconstructed from the report's text. Each seed gives other weather, and only some bring a collapse.
seed: 1
time: {start: 1900, years: 150}
land:
  model: lucdm
  grid: {columns: 1, rows: 1, cell_m: 1000}
  erosion: true
climate:
  rain: {kind: uniform, min_mm: 100, max_mm: 1000}
people: {kind: lumped, density_km2: 20}
events:
  - {name: settlers, from: 1947, to: 1951, settlers_km2: 16}
solver: {method: euler, step_years: 0.5}   # the original's steps, on which its numbers depend
