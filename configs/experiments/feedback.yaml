format: 1
title: "What degrades the land: weather, harvest or migration"
about: >
  A transect of Kordofan, from the dry north to the wetter south, under weather drawn in blocks of five years from the
  record. Five arms share each replicate's weather: no people; people who cannot move; people who can only leave the
  region; people who also move within it; and the same, with movers who harvest nothing where they arrive.
  The first four effects add up to the degradation in the arm 'moving'. The last is the loop itself: what movers'
  harvest does to the places that take them in. People who cannot move go on multiplying, so the effect of harvest
  includes that growth.
caveat: >
  These effects rest on assumed values, as other runs of this experiment with its shipped settings show. Without the
  settlers of 1947 to 1951 (events.settlers=null), degradation in 'moving' falls from 155 cell-years to 3, and in the whole
  of Kordofan from about 2,400 to under 100. Moving within the region multiplies the damage by 2.0 at the assumed
  people.range_km of 50, but by 1.5 at 150 and by 3.7 at 15. Emigration hardly answers to drought in this model: in
  Kordofan it is 2.5% of the people in 1970, and 2.7% in 1984.
scenario: kordofan
set:
  land.grid.columns: 2
  people.agents: 2500
  climate.rain.resample: {block_years: 5}
  time: {start: 1935, years: 75, spin_up_years: 30}
  solver.tolerance: 0.003
seed: 1
replicates: 40
arms:
  no-people: {people.kind: none}
  staying: {people.mobility: 0}
  leaving: {people.destination: outside}
  moving: {}
  no-loop: {people.movers_harvest: false}
contrasts:
  weather: [no-people]
  harvest: [staying, no-people]
  leaving the region: [leaving, staying]
  moving within it: [moving, leaving]
  movers' harvest: [moving, no-loop]
migration: moving
measures: [degraded_cell_years, mean_biomass_t_km2, north.collapsed, famine_deaths]
precision: {degraded_cell_years: 10}
