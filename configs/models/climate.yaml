format: 1
name: climate
about: Plants whose growth follows CO2 and whose respiration follows temperature, around Qinghai Lake
source: 'Liang, Ma, Yang and Guo, "Response of vegetation pattern to climate change based on dynamical model: Case of Qinghai Lake, China"'
rain_timing: annual
inputs: {temperature: 0.9879, co2: 396}
# The paper's rates are per day. Its lengths are assumed to be in metres.
parameters:
  B_R: {value: 1, unit: 1/day, range: [0, 5], about: respiration at 10 degrees C}
  M_10: {value: 1.6, unit: "1", range: [1, 3], about: factor by which 10 degrees of warming raise respiration}
  R_h: {value: 0.4, unit: "1", range: [0, 1], about: relative humidity}
  g: {value: 0.01, unit: mol/m2/day, range: [0, 0.05], about: conductance of leaves to CO2}
  R: {value: 0.026, range: [0, 0.1], about: water uptake by plants}
  gamma: {value: 2500, range: [0, 10000], about: converts conductance to CO2 into conductance to water}
  C_1: {value: 12, unit: g/mol, range: [0, 30], about: biomass made from a mole of carbon}
  Ci_Ca: {value: 0.6, unit: "1", range: [0, 1], about: CO2 inside the leaf as a share of that outside}
  rho: {value: 0.24, unit: m2/g, range: [0, 1], about: how much shade cuts evaporation}
  # Reconstructed. The paper omits it, and at 101 or 68 kPa no pattern forms at any rain that it shows.
  P: {value: 10.1325, unit: kPa, range: [5, 110], about: "air pressure (reconstructed: as if vapour pressure were in hPa)"}
  D_N: {value: 0.1, unit: m2/day, range: [0, 1], about: spread of plants}
  D_W: {value: 100, unit: m2/day, range: [0, 500], about: spread of water}
terms:
  days: 365
  J: co2 * (1 - Ci_Ca) * C_1
  Resp: B_R * M_10^((temperature - 10) / 10)
  q: 0.622 / P * 0.611 * exp(17.502 * temperature / (temperature + 240.97)) * (1 - R_h)
  # As published. In any living stand rho N exceeds 1, so this "loss" is a source of water.
  evaporation: days * (1 - rho * N) * W
  transpiration: days * R * gamma * g * q * W * N^2
fields:
  N:
    unit: g/m2
    about: plant biomass
    initial: 65
    rate: days * J * R * g * fertility * W * N^2 - days * Resp * N
    diffusion: days * D_N
  W:
    unit: mm
    about: soil water
    initial: 0.02
    rate: rain - evaporation - transpiration
    diffusion: days * D_W
biomass: {field: N, t_km2: 1, cover_above: 30}
water:
  fields: [W]
  losses:
    evaporation: evaporation
    transpiration: transpiration
resolves_at_m: 0.4
reports:
  A: rain / days
