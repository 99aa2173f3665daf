format: fjsp-experiment/1
title: "The twelve and a random search, at an equal number of evaluations"
instances: ["emk*"]
algorithms: [ewaoa, ga, de, pso, gwo, hho, aro, wo, mvo, oma, tlbo, pro, random]
focus: emk09d
runs: 10
seed: 1
stop: {evaluations: 50200}  # what most baselines spend in 250 iterations
