format: fjsp-experiment/1
title: "Fig. 6 and 7: ROMI's K"
instances: [emk05s]
algorithms:
  - waoa
  - {name: waoa-r, label: K=2, params: {k: 2}}
  - {name: waoa-r, label: K=3, params: {k: 3}}
  - {name: waoa-r, label: K=4, params: {k: 4}}
  - {name: waoa-r, label: K=5, params: {k: 5}}
  - {name: waoa-r, label: K=6, params: {k: 6}}
  - {name: waoa-r, label: K=7, params: {k: 7}}
  - {name: waoa-r, label: K=8, params: {k: 8}}
  - {name: waoa-r, label: K=9, params: {k: 9}}
  - {name: waoa-r, label: K=10, params: {k: 10}}
reference: K=7
runs: 10
seed: 1
stop: {iterations: 250}
