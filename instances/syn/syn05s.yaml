# Ours: generated in the shape of mk05.
format: fjsp-instance/1
name: syn05s
base: jobs/syn05.fjs
batches:
- name: B1
  operations:
  - [J7, 2]
  - [J10, 3]
  machines: {M1: 7, M2: 7, M4: 8}
