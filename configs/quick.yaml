format: fjsp-experiment/1
title: "A first experiment, offline"
instances: [lab, syn01d, syn04d, syn06d, syn09d]
algorithms: [ewaoa, waoa, waoa-r]
runs: 5
seed: 1
stop: {iterations: 100}
