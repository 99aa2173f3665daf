format: fjsp-experiment/1
title: "Table 12 and Fig. 13: the twelve on lab, our stand-in for the case study"
instances: [lab]
algorithms: [ewaoa, ga, de, pso, gwo, hho, aro, wo, mvo, oma, tlbo, pro]
runs: 10
seed: 1
stop: {seconds: 2}  # ours: the paper gave MATLAB 55 s
