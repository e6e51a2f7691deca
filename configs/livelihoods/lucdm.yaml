format: 1
name: lucdm
about: Households that live on the biomass of their cell, and leave when there is too little of it for each person
source: Helldén (2008), LU-CDM, A Conceptual Model of Desertification, Lund University
parameters:
  birth_rate: {value: 0.037, unit: 1/yr, range: [0, 0.06], about: births per person}
  # Assumed. Without it, people shut in on bare ground would multiply for ever.
  famine_rate: {value: 0.2, unit: 1/yr, range: [0, 1], about: the added death rate of people who get nothing of what they need}
  mobility: {value: 1, range: [0, 1], about: the share of would-be migrants who are able to move}
  # Assumed.
  ordinary_migration: {value: 0.025, unit: 1/yr, range: [0, 0.1], about: the rate of leaving above which people are in distress}
  # Assumed.
  range_km: {value: 50, unit: km, range: [0, 200], about: how far a household in distress looks for land}
  movers_harvest: {value: 1, range: [0, 1], about: 1 if households harvest in a cell that they have moved to}
tables:
  # Reconstructed, as are death and migration: the report's text gives their ends, and facts that the rest was fitted to.
  # Each takes the tonnes of biomass per person. This one gives tonnes per person and year.
  consumption: [[10, 1], [20, 1.8], [30, 2.4], [40, 2.9], [60, 3.5], [80, 3.85], [100, 4]]
  death: [[0, 0.02], [5, 0.017], [10, 0.015], [20, 0.013], [40, 0.0115], [70, 0.0104], [100, 0.01]]
  # Net out-migration, which is negative where people come in.
  migration: [[0, 0.5], [1, 0.25], [2, 0.09], [4, 0.032], [10, 0.027], [20, 0.0255], [30, 0.024], [50, -0.01], [75, -0.06], [100, -0.1]]
  january_or_july: [[1, 1], [2, 0], [6, 0], [7, 1], [8, 0]]
terms:
  people: cell_people
  tonnes: biomass * cell_km2
  # An empty cell offers what one agent would have there.
  sharers: people + (1 - positive(people)) * 6 * households_per_agent
  x: tonnes / sharers
  # A new fence starves nobody before they have had their chance to leave.
  food: (biomass + new_fence * fenced_biomass) * cell_km2
  food_each: food / sharers
  harvesters: members * (1 - has_moved * (1 - movers_harvest))
  asked_each: max(0, consumption(food_each) - aid)
  shortfall: max(0, total(harvesters) * asked_each - max_harvest_rate * food) / max(total(harvesters) * consumption(food_each), 1e-300)
  leaving: (1 - fenced) * max(0, migration(food_each))
  # People behind a fence try to leave when it goes up, and then twice a year.
  evicted: max(new_fence, fenced * january_or_july(month)) / tick_years
  deserted: positive(0.1 * first_people - people)
  x_here: x
  tonnes_here: tonnes
  people_here: people
  better: positive(x_there - x)
  # Above 100 t a person, more adds no attraction.
  gravity: (min(x_there, 100) - x) * exp(-3 * km / range_km)
  # With nothing at home this would divide by zero. A gram gives its limit, in which the nearest cells take all.
  radiation: tonnes_there / ((max(tonnes, 1e-6) + tonnes_nearer) * (max(tonnes, 1e-6) + tonnes_nearer + tonnes_there))
  outside: 0
  destination: gravity
max_harvest_rate: 2
types:
  household:
    members: 6
    demand: harvesters * asked_each
    births: birth_rate
    deaths: death(food_each)
    famine_deaths: famine_rate * shortfall
    # Assumed, and chosen so that one open cell with many households follows the lumped model.
    moves:
      emigrate:
        about: it sought a living outside the region
        rate: mobility * min(leaving, ordinary_migration)
        to: outside
      flee:
        about: its cell had too little biomass for each person, or was fenced
        rate: mobility * (max(0, leaving - ordinary_migration) + evicted)
        where: better
        weight: destination
        range_km: range_km
        room: tonnes_there / (people_there + arriving) - x
        otherwise: emigrate
# Assumed. A deserted cell draws only those who once left it, and only while it offers over 50 t a person.
arrivals:
  rate: max(0, -migration(food_each)) * (deserted * people_away + (1 - deserted) * people)
  newcomers: 1 - deserted
  room: max(1 - deserted, tonnes / (people + arriving) - 50)
reports:
  Biomass per person, t: food_each
  Need per person, t a year: consumption(food_each)
  Aid per person, t a year: aid
  Share of need met, %: 100 * (1 - shortfall)
  Behind a fence, 1 or 0: fenced
