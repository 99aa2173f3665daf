# The batches are ours, drawn by scripts/make_instances.py.
format: fjsp-instance/1
name: emk04s
base: mk04
batches:
- name: B1
  operations:
  - [J2, 2]
  - [J12, 1]
  machines: {M1: 4, M5: 9, M7: 9}
