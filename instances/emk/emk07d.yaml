# The batches are ours, drawn by scripts/make_instances.py.
format: fjsp-instance/1
name: emk07d
base: mk07
batches:
- name: B1
  operations:
  - [J3, 3]
  - [J18, 1]
  machines: {M1: 14, M5: 14}
- name: B2
  operations:
  - [J2, 1]
  - [J13, 5]
  machines: {M1: 18, M2: 14}
