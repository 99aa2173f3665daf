# The batches are ours, drawn by scripts/make_instances.py.
format: fjsp-instance/1
name: emk08s
base: mk08
batches:
- name: B1
  operations:
  - [J5, 3]
  - [J13, 9]
  machines: {M1: 12, M7: 12}
