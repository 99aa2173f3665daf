# Ours: generated in the shape of mk14.
format: fjsp-instance/1
name: syn14d
base: jobs/syn14.fjs
batches:
- name: B1
  operations:
  - [J22, 12]
  - [J30, 5]
  machines: {M8: 27, M13: 14}
- name: B2
  operations:
  - [J23, 8]
  - [J26, 7]
  machines: {M4: 28, M6: 22, M8: 17}
