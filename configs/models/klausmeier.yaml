format: 1
name: klausmeier
about: Plants and water, with a tipping point on flat ground and climbing bands on slopes
source: Klausmeier 1999, Science 284, 1826, as given in Kraenkel's lecture slides
# Assumed: the slides give no values, and these are the ones usually quoted for grass.
parameters:
  L: {value: 4, unit: 1/yr, range: [0, 10], about: evaporation rate}
  R: {value: 100, unit: m4/kg2/yr, range: [0, 500], about: water uptake by plants}
  J: {value: 0.003, unit: kg/m2/mm, range: [0, 0.01], about: plant growth per unit of water taken up}
  M: {value: 1.8, unit: 1/yr, range: [0, 12], about: plant mortality}
  D_N: {value: 1, unit: m2/yr, range: [0, 10], about: spread of plants}
  D_W: {value: 0, unit: m2/yr, range: [0, 1000], about: spread of water}
  V: {value: 365, unit: m/yr, range: [0, 1000], about: "downhill speed of water on a 1% slope (assumed to grow in proportion)"}
terms:
  uptake: R * W * N^2
fields:
  N:
    unit: kg/m2
    about: plant biomass
    initial: 0.5
    rate: fertility * J * uptake - M * N
    diffusion: D_N
  W:
    unit: mm
    about: water
    initial: rain / L
    rate: rain - L * W - uptake
    diffusion: D_W
    downhill: V / 0.01
biomass: {field: N, t_km2: 1000, cover_above: 0.1}
water:
  fields: [W]
  losses:
    evaporation: L * W
    transpiration: uptake
# The slides' dimensionless rain and mortality. Plants can live where A > 2 B.
reports:
  A: rain * J * sqrt(R) / L^1.5
  B: M / L
