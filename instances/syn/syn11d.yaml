# Ours: generated in the shape of mk11.
format: fjsp-instance/1
name: syn11d
base: jobs/syn11.fjs
batches:
- name: B1
  operations:
  - [J22, 3]
  - [J30, 6]
  machines: {M2: 16, M4: 20, M5: 20}
- name: B2
  operations:
  - [J3, 3]
  - [J25, 2]
  machines: {M1: 24, M2: 29, M4: 16}
