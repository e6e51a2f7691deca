format: 1
title: Sand and clay
about: The same plants meet the same drought on two soils. One forgives, and the other does not.
scenario: storage-sand
set:
  title: Plants that store water, on sand
  about: The model is that of Wang, Yuan and Wang. The rain, the seed bank and the scale of the biomass are assumed.
  time: {years: 100}
  land.grid: {columns: 32, rows: 24, cell_m: 1000}
  climate.rain.mean_mm: {north: 280, south: 420}
  events: null
sliders: {land.parameters.f: Soil, land.parameters.delta: Storage, climate.rain.factor: Rain}
charts: [rain, vegetation, diagram]
diagram: {rain_mm: [0, 900]}
questions:
  - title: A hard drought on sand
    year: 10
    predict: >
      These plants store water, and grow on sand. Bare sand keeps only a tenth of the rain; under plants it keeps much
      more. A drought now takes 80% of the rain for twenty years. Seeds come up every year.

      What grows in year 100?
    choices:
      - As much as today
      - About half as much
      - Almost nothing
    try: >
      Press Drought, which is set to 80% for 20 years, and then Play.

      When it stops, choose the layer Soil water, and drag the timeline between year 5 and year 100.
    change: [{from: 10, years: 20, rain_factor: 0.2}]
    explain: The rain is the same in year 5 and in year 100. Why is the soil so much drier?
    answer: >
      The plants fall from {biomass_t_km2 at 10} to {biomass_t_km2 at 30} t/km², and seventy normal years later there
      are {biomass_t_km2}.

      The plants had kept their own soil moist. Without them the sand holds too little water for seedlings. The diagram
      shows bare sand to be stable up to about 800 mm, twice the rain that this land gets.

  - title: The same drought on clay
    given: [{from: 10, years: 20, rain_factor: 0.2}]
    predict: >
      Bare clay keeps nine tenths of the rain. Put the same plants on clay, and give them the same drought.

      How do they fare?
    choices:
      - They hardly notice it
      - They die back, and return
      - They die back for good
    try: >
      Press What if. Move the Soil slider from 0.1 to 0.9, and press Play.

      The diagram now has a blue curve for sand and an orange one for clay.
    what_if: [{from: 0, set: {land.parameters.f: 0.9}}]
    explain: Before the drought the two soils look much alike. What in the diagram would have told you that they were not?
    answer: >
      Before the drought, clay has {what_if biomass_t_km2 at 10} t/km² and sand {biomass_t_km2 at 10}. Clay falls to
      {what_if biomass_t_km2 at 30}, but is back at {what_if biomass_t_km2 at 60} by year 60.

      On clay the curve rises smoothly from zero, so each rain has one stable state and damage heals. On sand it folds
      back, and over a wide range of rain there are two. How green a land looks says little about how safe it is.

  - title: Plants that store more
    given: [{from: 10, years: 20, rain_factor: 0.2}]
    year: 40
    predict: >
      Nobody can turn sand into clay, but one can choose the plant. These hold up to 6.25 times their least water.
      Suppose that the seeds were of a succulent that holds 10 times.

      Could it take the bare sand?
    choices:
      - No, the sand is as dry as before
      - Yes, first in the wetter south
      - Yes, first in the drier north
    try: Press What if. Move the Storage slider to 10, and press Play.
    what_if: [{from: 40, set: {land.parameters.delta: 10}}]
    explain: Neither the rain nor the soil has changed. What has happened to the diagram's lower line?
    answer: >
      The sand turns green, first where it is wettest: {what_if biomass_t_km2 at 60} t/km² by year 60, and
      {what_if biomass_t_km2} by year 100, against {biomass_t_km2}.

      A plant with more room for water takes more of it up, so its seedlings can grow on less. Bare sand is now unstable
      at this rain. A tipping point belongs to the plant and the soil together, and not to the climate alone.
