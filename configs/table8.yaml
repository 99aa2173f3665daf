format: fjsp-experiment/1
title: "Tables 7 and 8, Fig. 10 to 12: eWaOA and 11 baselines, 250 iterations"
instances: ["emk*"]
algorithms: [ewaoa, ga, de, pso, gwo, hho, aro, wo, mvo, oma, tlbo, pro]
focus: emk09d
runs: 10
seed: 1
stop: {iterations: 250}
