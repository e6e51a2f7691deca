format: 1
title: Kordofan with open and closed borders
about: Households meet the Sahel drought. See what leaving does for the land, and what happens when nobody can.
scenario: kordofan
set:
  # Coarser than the scenario's 16 x 16 cells, so that two futures play at once on a laptop.
  land.grid: {columns: 8, rows: 6, cell_m: 23000}
  regions: {north: {rows: [0, 1]}, south: {rows: [4, 5]}}
  people.agents: 4000
sliders: [people.border_openness, people.mobility]
diagram: {rain_mm: [0, 500]}
questions:
  - title: What happened
    predict: >
      The rain is Sudan's own record, made drier in the north and wetter in the south. The people are assumed: they
      harvest the plants, and leave when there is too little. Settlers come around 1950, and drought in the 1980s.

      Which land suffers, and for how long?
    choices:
      - All of it, while the drought lasts
      - The north, while the drought lasts
      - The north, for long afterwards
    try: >
      Click a cell in the north to see its ground, and press Play.

      Afterwards, drag the timeline back to 1985 and watch the arrows. Click a dot to meet a household.
    until: 2000
    explain: The worst of the drought was over by 1992. Why is the north still bare? Where have its people gone?
    answer: >
      The north fell from {north.biomass_t_km2 at 1960} t/km² in 1960 to {north.biomass_t_km2 at 1990} in 1990, and had
      only {north.biomass_t_km2 at 2000} in 2000. By 1990 the south had {south.biomass_t_km2 at 1990}.

      People took the last plants of a land already near its tipping point, and crust sealed the bare ground. From 1983
      to 1992, {moved from 1983 to 1992} people moved within the region, and {emigrants from 1983 to 1992} left it.

  - title: A closed border
    year: 1960
    predict: >
      Go back to 1960, and suppose that from then on nobody could leave the region. People can still move within it.
      Each year gets the same rain as before.

      How much of the land is degraded in 1990?
    choices:
      - The north, as before
      - About half
      - All of it
    try: >
      Press What if, then Close the border, and then Play.

      Choose the layer Degraded land under the maps, and drag the timeline through the 1980s.
    what_if: [{from: 1960, set: {people.border_openness: 0}}]
    until: 1995
    explain: The south had enough rain in every year. How did the damage reach it?
    answer: >
      In 1990, {what_if degraded_share at 1990} of the land is degraded, against {degraded_share at 1990}. By 1995 famine has killed
      {what_if famine_deaths} people, against {famine_deaths}.

      With no way out, the drought meets {what_if people at 1984} people instead of {people at 1984}. Those who lose
      their land crowd onto the next, which then fails too, so the collapse rolls south. Migration was the safety valve.

  - title: Opening it again
    given: [{from: 1960, set: {people.border_openness: 0}}]
    year: 1980
    predict: >
      Now the closed border is what happened. It is 1980, just before the worst years, and the border is opened again.

      What can still be saved?
    choices:
      - Most of the lives, and most of the land
      - Most of the lives, but not the land
      - Neither
    try: Press What if, then Open the border, and then Play.
    what_if: [{from: 1980, set: {people.border_openness: 1}}]
    until: 1995
    explain: Why does opening the border do more for the people than for the land?
    answer: >
      Famine kills {what_if famine_deaths} people instead of {famine_deaths}, yet in 1990 {what_if degraded_share at 1990}
      of the land is degraded, against {degraded_share at 1990}.

      People leave in large numbers only once there is almost nothing left for each, and by then the plants are gone.
      The twenty closed years had already brought more people than the land could carry through a drought.

  - title: Aid instead
    given: [{from: 1960, set: {people.border_openness: 0}}]
    year: 1980
    predict: >
      The border stays closed. From 1980, everyone gets a tonne of aid a year for fifteen years, and takes that much less
      from the land.

      What follows?
    choices:
      - The famine is prevented
      - The famine is put off
      - The aid makes no difference
    try: Press What if, then Send aid, which is set to 1 t for 15 years. Then press Play.
    what_if: [{from: 1980, years: 15, aid_t_per_person: 1}]
    explain: What does the aid change, and what does it leave as it was? Which of the model's assumptions would you question?
    answer: >
      While the aid lasts, famine kills {what_if famine_deaths from 1980 to 1994} people instead of
      {famine_deaths from 1980 to 1994}. After it ends, it kills {what_if famine_deaths from 1995 to 2023}.

      Aid saves lives and land, but here it ends with the border still shut. And the model's people have 3.7 births a
      hundred every year whatever happens, and no living but the land. It shows a mechanism, and is no verdict on real aid.
