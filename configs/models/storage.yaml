format: 1
name: storage
about: Plants that store water, and survive or tip according to the soil under them
source: 'Wang, Yuan and Wang, "The impact of water storage capacity on plant dynamics in arid environments: a stoichiometric modeling approach"'
# The paper's dimensionless form. Its unit of time is 1/M years.
parameters:
  M: {value: 1.2, unit: 1/yr, range: [0.1, 5], about: plant mortality}
  l: {value: 0.5, unit: "1", range: [0, 2], about: loss of soil water}
  # The caption of the paper's Fig. 1 misprints this as 0.0079.
  gamma: {value: 0.00079, unit: "1", range: [0, 0.01], about: soil water drawn by plants}
  beta: {value: 0.59, unit: "1", range: [0, 2], about: how fast plants take up water}
  c: {value: 2.5, unit: "1", range: [0, 10], about: greatest growth rate}
  s: {value: 0.075, unit: "1", range: [0, 1], about: crowding}
  delta: {value: 6.25, unit: "1", range: [1, 20], about: "storage capacity: the most water that a plant holds over the least"}
  f: {value: 0.1, unit: "1", range: [0, 1], about: "share of rain that enters bare soil: 0.1 for sand and 0.9 for clay"}
terms:
  # Assumed, to meet rain in mm.
  a: rain / 100
  uptake: (delta - q) * w / (w + 1)
fields:
  p:
    unit: "1"
    about: plant biomass
    initial: 2
    rate: M * (fertility * c * (1 - 1 / q) * p - p - s * p^2)
  w:
    unit: "1"
    about: soil water
    initial: 4
    rate: M * (a * (p + f) / (p + 1) - l * w - gamma * uptake * p)
  q:
    unit: "1"
    about: water held in plants
    initial: 1.8
    rate: M * (beta * uptake - c * (q - 1))
# Assumed, to meet people's needs in tonnes.
biomass: {field: p, t_km2: 50}
reports:
  R0: beta * c * a * f * (delta - 1) / (beta * delta * a * f + c * a * f + c * l)
