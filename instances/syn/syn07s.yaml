# Ours: generated in the shape of mk07.
format: fjsp-instance/1
name: syn07s
base: jobs/syn07.fjs
batches:
- name: B1
  operations:
  - [J1, 4]
  - [J18, 2]
  machines: {M2: 18, M4: 8}
