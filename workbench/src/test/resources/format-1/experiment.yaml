format: 1
scenario: scenario.yaml
seed: 5
replicates: 2
vary:
  climate.rain.factor: {from: 0.5, to: 1.5, step: 0.25}
arms:
  no-people: {people.kind: none}
  people: {}
