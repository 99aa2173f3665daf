# Ours: generated in the shape of mk12.
format: fjsp-instance/1
name: syn12s
base: jobs/syn12.fjs
batches:
- name: B1
  operations:
  - [J13, 1]
  - [J30, 1]
  machines: {M1: 21, M5: 18}
