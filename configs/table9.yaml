format: fjsp-experiment/1
title: "Table 9: eWaOA and 11 baselines, under a time limit of our choosing"
instances: ["emk*"]
algorithms: [ewaoa, ga, de, pso, gwo, hho, aro, wo, mvo, oma, tlbo, pro]
focus: emk09d
runs: 10
seed: 1
stop: {seconds_per_task: 0.004}  # ours: the paper's limits are not known
