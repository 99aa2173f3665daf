# The batches are ours, drawn by scripts/make_instances.py.
format: fjsp-instance/1
name: emk10s
base: mk10
batches:
- name: B1
  operations:
  - [J16, 8]
  - [J19, 5]
  machines: {M1: 12, M9: 10}
