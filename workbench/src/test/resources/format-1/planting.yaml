format: 1
scenario: scenario.yaml
set: {people.kind: none}
horizon_years: 4
target: {mean_biomass_t_km2: 2000}
control: {kind: sow, min: 0, max: 10, changes: 2, years: 2}
weights: {effort: 0.001}
