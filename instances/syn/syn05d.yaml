# Ours: generated in the shape of mk05.
format: fjsp-instance/1
name: syn05d
base: jobs/syn05.fjs
batches:
- name: B1
  operations:
  - [J7, 2]
  - [J10, 3]
  machines: {M1: 7, M2: 7, M4: 8}
- name: B2
  operations:
  - [J3, 6]
  - [J12, 6]
  machines: {M1: 6, M3: 8, M4: 5}
