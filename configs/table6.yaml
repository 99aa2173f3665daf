format: fjsp-experiment/1
title: "Table 6, Fig. 8 and 9: adding one strategy at a time"
instances: ["emk*"]
algorithms: [waoa-r, waoa-rf, waoa-rfm, waoa-rfmf, ewaoa]
compare: previous
focus: emk09s
runs: 10
seed: 1
stop: {iterations: 250}
