format: 1
title: What LU-CDM's collapse rests on
about: >
  The report on LU-CDM gives only the ends of its curves for consumption, deaths and migration, and the points between
  are reconstructed. Here each curve keeps its ends and bends from well below the reconstruction to well above it.
  Erosion is switched on and off, which is where the reconstructed growth curve of intact land comes in.
  Three known quantities vary too, as a yardstick. All ranges are assumed, and the indices depend on them.
scenario: lucdm-drought
seed: 1
design: sobol
samples: 512
replicates: 16
vary:
  people.curves.consumption:
    from: [[10, 1], [20, 1.4], [30, 1.8], [40, 2.2], [60, 3], [80, 3.7], [100, 4]]
    to: [[10, 1], [20, 2.2], [30, 3], [40, 3.6], [60, 4], [80, 4], [100, 4]]
  people.curves.death:
    from: [[0, 0.02], [5, 0.014], [10, 0.012], [20, 0.011], [40, 0.01], [70, 0.01], [100, 0.01]]
    to: [[0, 0.02], [5, 0.02], [10, 0.018], [20, 0.015], [40, 0.013], [70, 0.0108], [100, 0.01]]
  people.curves.migration:
    from: [[0, 0.5], [1, 0.15], [2, 0.05], [4, 0.024], [10, 0.02], [20, 0.019], [30, 0.016], [50, -0.025], [75, -0.07], [100, -0.1]]
    to: [[0, 0.5], [1, 0.35], [2, 0.13], [4, 0.04], [10, 0.034], [20, 0.032], [30, 0.032], [50, 0.005], [75, -0.05], [100, -0.1]]
  land.erosion: [false, true]
  land.parameters.decay: {from: 0.135, to: 0.165}
  climate.rain.factor: {from: 0.9, to: 1.1}
  events.settlers.settlers_km2: {from: 14.4, to: 17.6}
labels:
  people.curves.consumption: consumption curve
  people.curves.death: death curve
  people.curves.migration: migration curve
  land.erosion: erosion
  land.parameters.decay: decay of biomass (1/yr)
  climate.rain.factor: factor on the rain
  events.settlers.settlers_km2: settlers (per km² and year)
measures: [collapsed, mean_biomass_t_km2, degraded_cell_years, emigrants]
