# The batches are ours, drawn by scripts/make_instances.py.
format: fjsp-instance/1
name: emk11s
base: mk11
batches:
- name: B1
  operations:
  - [J19, 5]
  - [J28, 4]
  machines: {M1: 19, M4: 14}
