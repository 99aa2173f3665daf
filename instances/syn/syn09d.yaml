# Ours: generated in the shape of mk09.
format: fjsp-instance/1
name: syn09d
base: jobs/syn09.fjs
batches:
- name: B1
  operations:
  - [J17, 2]
  - [J19, 1]
  machines: {M1: 8, M7: 15, M8: 16}
- name: B2
  operations:
  - [J5, 9]
  - [J10, 6]
  machines: {M1: 9, M5: 8}
