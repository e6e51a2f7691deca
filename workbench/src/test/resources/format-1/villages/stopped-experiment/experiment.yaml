format: 1
scenario: scenario.yaml
seed: 2
replicates: 3
arms: {lumped: {people.kind: lumped}, moving: {}}
migration: moving
warnings: {record_years: 16, lead_years: 1}
title: experiment
