format: fjsp-experiment/1
instances: [week-2.yaml]
algorithms: [ewaoa]
runs: 2
stop: {iterations: 2}
