format: 1
title: From spots to stripes at Qinghai Lake
about: >
  Fig. 7 of Liang, Ma, Yang and Guo. Planting and thinning turn the patterns of 0.8 and 1.15 mm of rain a day into
  that of 1.3 mm. The paper gives no horizon, bounds or weights, so these are assumed.
scenario: qinghai
set: {time.spin_up_years: 2, land.grid.columns: 64, land.grid.rows: 64}
cases:
  A-0.8: {climate.rain.mean_mm: 292}
  A-1.15: {climate.rain.mean_mm: 419.75}
horizon_years: 0.02                                       # about a week
follow_up_years: 1
target: {rain_mm: 474.5}                                  # A = 1.3
control: {kind: rate, min: -365, max: 365, changes: 6}    # from -1 to 1 per day
weights: {fields: {N: 1, W: 1}, effort: 2}
