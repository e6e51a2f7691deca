format: 1
name: lucdm
about: One stock of woody biomass, whose growth follows the rain of recent years
source: Helldén 2008, "LU-CDM, A Conceptual Model of Desertification", Lund University
rain_timing: annual
parameters:
  K: {value: 800, unit: t/km2, range: [100, 2000], about: biomass at which growth stops}
  seed_bank: {value: 10, unit: t/km2/yr, range: [0, 50], about: regrowth from seed}
  # The report's listing has 0.15. The 0.20 in its text belongs to its logistic demonstration.
  decay: {value: 0.15, unit: 1/yr, range: [0, 1], about: natural loss of biomass}
  lag: {value: 1.5, unit: yr, range: [0.5, 10], about: how long growth takes to follow the rain}
tables:
  rain_effect: [[100, 0.1], [190, 0.145], [280, 0.208], [370, 0.258], [460, 0.316], [550, 0.37],
                [640, 0.433], [730, 0.487], [820, 0.55], [910, 0.649], [1000, 0.991]]
  # Reconstructed from the report's curve for eroding land.
  intact: [[0, 1], [0.1, 0.99], [0.2, 0.975], [0.3, 0.95], [0.4, 0.925], [0.5, 0.87],
           [0.6, 0.805], [0.7, 0.67], [0.8, 0.445], [0.9, 0.2], [1, 0.005]]
fields:
  B:
    unit: t/km2
    about: plant biomass
    initial: K
    rate: fertility * B * r * intact(B / K) + seed_bank - decay * B
  r:
    unit: 1/yr
    about: growth rate
    initial: rain_effect(rain)
    rate: (rain_effect(rain) - r) / lag
biomass: {field: B, t_km2: 1, cover_above: 160}
