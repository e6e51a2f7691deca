format: 1
name: puigdefabregas
about: >
  The people H of Puigdefábregas's model, who eat the resource R:
  H' = H r2 (1 - exp(-d2 R)) - H c2 + (R / H - d3) / k, where k is k1 for those who come and k2 for those who leave
source: Puigdefábregas (1995), as given in section 3 of Helldén (2008), LU-CDM
# Assumed, since the source gives no values.
parameters:
  c1: {value: 3, unit: t/yr, about: the most that a person takes}
  d1: {value: 0.002, unit: km2/t, about: how well people search when the resource is scarce}
  r2: {value: 0.05, unit: 1/yr, about: the highest birth rate}
  d2: {value: 0.003, unit: km2/t, about: how well people multiply when the resource is scarce}
  c2: {value: 0.02, unit: 1/yr, about: the death rate}
  d3: {value: 15, unit: t, about: the resource per person outside}
  k1: {value: 100, unit: t km2 yr, about: resistance to coming}
  k2: {value: 10, unit: t km2 yr, about: resistance to leaving}
terms:
  H: max(people_km2, 0.001)
  # The source's text calls this a gradient between R / H and the concentration outside, so it is read as a difference.
  gradient: biomass / H - d3
types:
  household:
    demand: members * c1 * (1 - exp(-d1 * biomass))
    births: r2 * (1 - exp(-d2 * biomass))
    deaths: c2
    moves:
      emigrate:
        rate: max(0, -gradient) / (k2 * H)
        to: outside
arrivals:
  rate: max(0, gradient) / k1 * cell_km2
