format: fjsp-experiment/1
title: "Table 5: the ROMI start"
instances: ["emk*"]
algorithms: [waoa, waoa-r]
reference: waoa-r
focus: emk05s
runs: 10
seed: 1
stop: {iterations: 250}
