format: fjsp-experiment/1
instances: [instance-2.yaml]
algorithms: [ewaoa]
runs: 2
seed: 1
stop: {iterations: 3}
