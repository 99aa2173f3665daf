# Ours: generated in the shape of mk01.
format: fjsp-instance/1
name: syn01d
base: jobs/syn01.fjs
batches:
- name: B1
  operations:
  - [J2, 5]
  - [J5, 1]
  machines: {M1: 1, M4: 2}
- name: B2
  operations:
  - [J1, 1]
  - [J5, 6]
  machines: {M4: 2, M5: 1}
