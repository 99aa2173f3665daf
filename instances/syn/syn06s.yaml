# Ours: generated in the shape of mk06.
format: fjsp-instance/1
name: syn06s
base: jobs/syn06.fjs
batches:
- name: B1
  operations:
  - [J3, 10]
  - [J4, 5]
  machines: {M1: 5, M3: 6, M7: 6}
