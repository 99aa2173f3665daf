# Ours: generated in the shape of mk15.
format: fjsp-instance/1
name: syn15d
base: jobs/syn15.fjs
batches:
- name: B1
  operations:
  - [J15, 3]
  - [J20, 7]
  machines: {M1: 23, M3: 22}
- name: B2
  operations:
  - [J2, 1]
  - [J7, 5]
  machines: {M2: 14, M7: 14, M9: 23}
