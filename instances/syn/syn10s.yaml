# Ours: generated in the shape of mk10.
format: fjsp-instance/1
name: syn10s
base: jobs/syn10.fjs
batches:
- name: B1
  operations:
  - [J6, 10]
  - [J12, 4]
  machines: {M7: 5, M13: 14}
