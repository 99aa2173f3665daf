# Ours: generated in the shape of mk03.
format: fjsp-instance/1
name: syn03s
base: jobs/syn03.fjs
batches:
- name: B1
  operations:
  - [J3, 4]
  - [J6, 1]
  machines: {M1: 7, M3: 11}
