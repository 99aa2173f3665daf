# Ours: generated in the shape of mk07.
format: fjsp-instance/1
name: syn07d
base: jobs/syn07.fjs
batches:
- name: B1
  operations:
  - [J1, 4]
  - [J18, 2]
  machines: {M2: 18, M4: 8}
- name: B2
  operations:
  - [J1, 3]
  - [J8, 3]
  machines: {M3: 2, M4: 1}
