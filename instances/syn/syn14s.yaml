# Ours: generated in the shape of mk14.
format: fjsp-instance/1
name: syn14s
base: jobs/syn14.fjs
batches:
- name: B1
  operations:
  - [J22, 12]
  - [J30, 5]
  machines: {M8: 27, M13: 14}
