format: 1
name: resource
about: The resource R of Puigdefábregas's model, which grows logistically. Eremos subtracts what people take
source: Puigdefábregas (1995), as given in section 3 of Helldén (2008), LU-CDM
# Assumed, since the source gives no values.
parameters:
  r1: {value: 0.5, unit: 1/yr, about: intrinsic rate of increase}
  R0: {value: 1000, unit: t/km2, about: carrying capacity}
fields:
  R: {unit: t/km2, about: natural resources, initial: R0, rate: r1 * R * (1 - R / R0)}
biomass: {field: R, t_km2: 1}
