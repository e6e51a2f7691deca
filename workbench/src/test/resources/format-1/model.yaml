format: 1
name: logistic
parameters:
  r: {value: 0.3, unit: 1/yr, range: [0, 2], about: growth rate at 500 mm}
  K: {value: 900, unit: t/km2}
tables:
  wetness: [[0, 0], [1000, 2]]
terms:
  growth: r * wetness(rain) * B
fields:
  B: {unit: t/km2, about: plant biomass, initial: 100, rate: fertility * growth * (1 - B / K), diffusion: 0.01}
biomass: {field: B, t_km2: 1, cover_above: 200}
