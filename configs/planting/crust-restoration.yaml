format: 1
title: The least sowing that brings back a crust plot
about: >
  At 150 mm both bare crust and spots of plants are stable. Sowing for five years must tip the plot from one to the
  other, so that it has its spots after thirty. The plan is then replayed under rain that varies from year to year.
scenario: crust-collapsed
horizon_years: 30
target: {rain_mm: 150, initial: patchy, years: 300}    # the spots that a green plot settles to
control: {kind: sow, max: 100, years: 5, changes: 5}   # t/km² a year
weights: {amount: 1e-5, effort: 5e-7}                  # mostly the seed itself is priced
trials:
  replicates: 40
  rain:
    mild: {kind: lognormal, mean_mm: 150, cv: 0.1}
    erratic: {kind: lognormal, mean_mm: 150, cv: 0.3}
    persistent: {kind: lognormal, mean_mm: 150, cv: 0.3, persistence: 0.6}
