# Ours: generated in the shape of mk02.
format: fjsp-instance/1
name: syn02s
base: jobs/syn02.fjs
batches:
- name: B1
  operations:
  - [J3, 4]
  - [J9, 3]
  machines: {M3: 2, M6: 2}
