format: 1
title: Rain falls past the tipping point, and returns in vain
about: >
  On flat ground the rain falls slowly from 400 to 200 mm, and rises again. The grass dies soon after 240 mm.
  Bare soil is stable at any rain, so it never comes back. The model is Klausmeier's, with assumed values for grass.
seed: 1
time: {years: 400}
land:
  model: klausmeier
  grid: {columns: 1, rows: 1, cell_m: 1000}
  initial: steady
climate:
  rain:
    kind: constant
    mean_mm: 300
    cycle: {amplitude_mm: 100, period_years: 400, rising_at: -100}
