# Ours: generated in the shape of mk11.
format: fjsp-instance/1
name: syn11s
base: jobs/syn11.fjs
batches:
- name: B1
  operations:
  - [J22, 3]
  - [J30, 6]
  machines: {M2: 16, M4: 20, M5: 20}
