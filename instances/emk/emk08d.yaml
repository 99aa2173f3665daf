# The batches are ours, drawn by scripts/make_instances.py.
format: fjsp-instance/1
name: emk08d
base: mk08
batches:
- name: B1
  operations:
  - [J5, 3]
  - [J13, 9]
  machines: {M1: 12, M7: 12}
- name: B2
  operations:
  - [J2, 2]
  - [J7, 4]
  machines: {M4: 19, M7: 18, M8: 11}
