# The batches are ours, drawn by scripts/make_instances.py.
format: fjsp-instance/1
name: emk07s
base: mk07
batches:
- name: B1
  operations:
  - [J3, 3]
  - [J18, 1]
  machines: {M1: 14, M5: 14}
