# The batches are ours, drawn by scripts/make_instances.py.
format: fjsp-instance/1
name: emk04d
base: mk04
batches:
- name: B1
  operations:
  - [J2, 2]
  - [J12, 1]
  machines: {M1: 4, M5: 9, M7: 9}
- name: B2
  operations:
  - [J7, 1]
  - [J8, 1]
  machines: {M2: 2, M5: 5, M7: 4}
