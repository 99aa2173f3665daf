# Ours: generated in the shape of mk04.
format: fjsp-instance/1
name: syn04d
base: jobs/syn04.fjs
batches:
- name: B1
  operations:
  - [J6, 6]
  - [J10, 1]
  machines: {M1: 2, M2: 6, M4: 3}
- name: B2
  operations:
  - [J8, 1]
  - [J9, 1]
  machines: {M2: 1, M5: 2, M7: 4}
