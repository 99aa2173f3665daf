# Ours: generated in the shape of mk01.
format: fjsp-instance/1
name: syn01s
base: jobs/syn01.fjs
batches:
- name: B1
  operations:
  - [J2, 5]
  - [J5, 1]
  machines: {M1: 1, M4: 2}
