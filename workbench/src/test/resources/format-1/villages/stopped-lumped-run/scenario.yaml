format: 1
title: Villages in a drought
seed: 7
time: {start: 1950, years: 24, spin_up_years: 4}
land:
  model: crust
  parameters:
    Lambda_B: 0.032
    E: 1.5
    K_B: 1
    M_B: 1.2
    phi_B: 1
    B_0: 0.05
    m: 1
    Lambda_CW: 0.035
    Lambda_CH: 0.01
    K_C: 0.003
    M_C: 0.2
    phi_C: 20
    A: 10
    Q_B: 0.05
    Q_C: 6.0E-4
    f_B: 1
    f_C: 0.1
    N: 4
    R: 0.95
    Gamma_B: 30
    Gamma_CW: 0.1
    Gamma_CH: 0.02
    D_B: 6.25E-4
    D_C: 0.00625
    D_W: 0.0625
    D_H: 5
    beta: 0
    V: 0
  grid: {columns: 3, rows: 2, cell_m: 10000, edges: closed}
  patch: {points: 4, size_m: 0.24}
  initial: default
  noise: 0
  seed_bank_t_km2: 0.1
  erosion: false
climate: {rain: {kind: uniform, min_mm: 300, max_mm: 450, trend_mm_per_year: 0, factor: 1}}
people:
  kind: lumped
  density_km2: 25
  agents: 150
  border_openness: 1
  mobility: 1
  destination: gravity
  range_km: 50
  birth_rate: 0.037
  famine_rate: 0
  movers_harvest: true
  curves:
    consumption: [[10, 1], [20, 1.8], [30, 2.4], [40, 2.9], [60, 3.5], [80, 3.85], [100, 4]]
    death: [[0, 0.02], [5, 0.017], [10, 0.015], [20, 0.013], [40, 0.0115], [70, 0.0104], [100, 0.01]]
    migration: [[0, 0.5], [1, 0.25], [2, 0.09], [4, 0.032], [10, 0.027], [20, 0.0255], [30, 0.024], [50, -0.01], [75, -0.06], [100, -0.1]]
regions: {north: {rows: [0, 0]}, south: {rows: [1, 1]}}
events:
  - {name: drought, from: 1952, to: 1958, region: north, rain_factor: 0.3}
  - {name: settlers, at: 1953, settlers_km2: 2}
solver: {method: implicit, tolerance: 1.0E-5}
outcomes: {degraded_below: 0.2, collapsed_below: 0.2, recovered_above: 0.5}
output: {every_years: 1, maps_every_years: 1, indicators: false, moves: false, geotiff: false}
