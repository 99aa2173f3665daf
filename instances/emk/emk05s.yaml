# The batches are ours, drawn by scripts/make_instances.py.
format: fjsp-instance/1
name: emk05s
base: mk05
batches:
- name: B1
  operations:
  - [J12, 6]
  - [J14, 7]
  machines: {M1: 6, M2: 5, M3: 7}
