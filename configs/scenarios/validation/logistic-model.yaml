format: 1
name: logistic
about: LU-CDM's demonstration of logistic growth, which leaves out the rain
source: Helldén 2008, "LU-CDM, A Conceptual Model of Desertification", Fig. 5.2.4
parameters:
  r: {value: 1, unit: 1/yr, about: growth rate}
  K: {value: 1000, unit: t/km2, about: biomass at which growth stops}
  decay: {value: 0.2, unit: 1/yr, about: natural loss of biomass}
fields:
  B: {unit: t/km2, about: plant biomass, initial: 10, rate: r * B * (K - B) / K - decay * B}
biomass: {field: B, t_km2: 1}
