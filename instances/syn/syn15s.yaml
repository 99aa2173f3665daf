# Ours: generated in the shape of mk15.
format: fjsp-instance/1
name: syn15s
base: jobs/syn15.fjs
batches:
- name: B1
  operations:
  - [J15, 3]
  - [J20, 7]
  machines: {M1: 23, M3: 22}
