format: fjsp-experiment/1
instances: [instance-1.yaml]
algorithms: [ewaoa, {name: waoa-r, label: K=3, params: {k: 3}}]
runs: 2
seed: 1
stop: {iterations: 3}
