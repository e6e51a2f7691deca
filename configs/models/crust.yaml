format: 1
name: crust
about: Plants and biological soil crust compete for water, and make spots, stripes and gaps
source: Kinast, Ashkenazy and Meron, "A Coupled Vegetation-Crust Model for Patchy Landscapes"
parameters:
  Lambda_B: {value: 0.032, unit: m2/kg/yr, range: [0, 0.1], about: plant growth per unit of soil water}
  E: {value: 1.5, unit: m2/kg, range: [0, 5], about: how fast roots spread as plants grow}
  K_B: {value: 1, unit: kg/m2, range: [0.1, 5], about: greatest standing biomass}
  M_B: {value: 1.2, unit: 1/yr, range: [0, 5], about: plant mortality}
  phi_B: {value: 1, unit: 1/yr, range: [0, 10], about: suppression of seedlings by crust}
  B_0: {value: 0.05, unit: kg/m2, range: [0.001, 0.5], about: biomass above which plants outgrow that suppression}
  m: {value: 1, unit: "1", range: [1, 4], about: how sharply they outgrow it}
  Lambda_CW: {value: 0.035, unit: m2/kg/yr, range: [0, 0.1], about: crust growth per unit of soil water}
  Lambda_CH: {value: 0.01, unit: m2/kg/yr, range: [0, 0.1], about: crust growth per unit of surface water}
  K_C: {value: 0.003, unit: kg/m2, range: [0.0005, 0.03], about: greatest crust biomass}
  M_C: {value: 0.2, unit: 1/yr, range: [0, 2], about: crust mortality}
  # The paper's Table 1 misprints this unit.
  phi_C: {value: 20, unit: m2/kg/yr, range: [0, 100], about: suppression of crust by plants and their litter}
  A: {value: 10, unit: 1/yr, range: [0, 50], about: infiltration rate of open soil}
  Q_B: {value: 0.05, unit: kg/m2, range: [0.001, 0.5], about: biomass at which plants give half their effect on infiltration}
  Q_C: {value: 0.0006, unit: kg/m2, range: [0.0001, 0.003], about: crust at which it has half its effect on infiltration}
  f_B: {value: 1, unit: "1", range: [0, 1], about: infiltration without plants as a share of that under them}
  f_C: {value: 0.1, unit: "1", range: [0, 1], about: infiltration under thick crust as a share of that without it}
  N: {value: 4, unit: 1/yr, range: [0, 10], about: evaporation rate of soil water}
  R: {value: 0.95, unit: "1", range: [0, 1], about: how much shade cuts evaporation}
  Gamma_B: {value: 30, unit: m2/kg/yr, range: [0, 100], about: soil water use by plants}
  Gamma_CW: {value: 0.1, unit: m2/kg/yr, range: [0, 1], about: soil water use by crust}
  Gamma_CH: {value: 0.02, unit: m2/kg/yr, range: [0, 1], about: surface water use by crust}
  D_B: {value: 6.25e-4, unit: m2/yr, range: [0, 0.01], about: spread of plants}
  D_C: {value: 6.25e-3, unit: m2/yr, range: [0, 0.1], about: spread of crust}
  D_W: {value: 6.25e-2, unit: m2/yr, range: [0, 1], about: spread of soil water}
  D_H: {value: 5, unit: m2/yr, range: [0, 50], about: spread of surface water}
  beta: {value: 0, unit: "1", range: [0, 2], about: how the spread of surface water grows with its depth}
  V: {value: 0, unit: m/yr, range: [0, 100], about: "downhill speed of surface water on a 1% slope (assumed: the paper has no slope)"}
terms:
  I: A * (f_C * C + Q_C) / (C + Q_C) * (B + Q_B * f_B) / (B + Q_B)
  roots: B * (1 + E * B)^2
  evaporation: N * (1 - R * B / K_B) * W
  transpiration: Gamma_B * roots * W
  crust_soil_use: Gamma_CW * C * W
  crust_surface_use: Gamma_CH * C * H
fields:
  B:
    unit: kg/m2
    about: plant biomass
    initial: 0.1
    rate: fertility * Lambda_B * W * roots * (1 - B / K_B) - M_B * B - phi_B * B * C / (B + B_0)^m
    diffusion: D_B
  C:
    unit: kg/m2
    about: soil crust
    initial: 0.0015
    rate: (Lambda_CW * W + Lambda_CH * H) * C * (1 - C / K_C) - M_C * C - phi_C * C * B
    diffusion: D_C
    # Assumed. Without spores, crust could not return after a wet century.
    seed_input: 1e-7
  W:
    unit: kg/m2
    about: soil water
    initial: 35
    rate: I * H - evaporation - transpiration - crust_soil_use
    diffusion: D_W
  H:
    unit: kg/m2
    about: surface water
    initial: 40
    rate: rain - I * H - crust_surface_use
    diffusion: D_H * H^beta
    downhill: V / 0.01
biomass: {field: B, t_km2: 1000, cover_above: 0.02}
water:
  fields: [W, H]
  losses:
    evaporation: evaporation
    transpiration: transpiration
    crust_use: crust_soil_use + crust_surface_use
# The edge of a plant patch is about 0.045 m wide.
resolves_at_m: 0.06
starts:
  # Assumed. Uniform plants are stable above 197 mm, so stripes and gaps cannot grow from small noise.
  patchy:
    blob_m: 0.5
    inside: {B: 0.2, C: 0, W: 35, H: 40}
    outside: {B: 0, C: 0.0025, W: 35, H: 40}
  bare: {B: 0, C: 0.0025, W: 35, H: 40}
reports:
  infiltration: I
