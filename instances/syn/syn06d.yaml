# Ours: generated in the shape of mk06.
format: fjsp-instance/1
name: syn06d
base: jobs/syn06.fjs
batches:
- name: B1
  operations:
  - [J3, 10]
  - [J4, 5]
  machines: {M1: 5, M3: 6, M7: 6}
- name: B2
  operations:
  - [J1, 11]
  - [J7, 11]
  machines: {M5: 4, M10: 8}
