# Ours: generated in the shape of mk08.
format: fjsp-instance/1
name: syn08d
base: jobs/syn08.fjs
batches:
- name: B1
  operations:
  - [J6, 1]
  - [J10, 9]
  machines: {M5: 14, M9: 8}
- name: B2
  operations:
  - [J1, 1]
  - [J9, 5]
  machines: {M1: 16, M3: 13}
