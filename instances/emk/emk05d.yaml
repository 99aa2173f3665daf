# The batches are ours, drawn by scripts/make_instances.py.
format: fjsp-instance/1
name: emk05d
base: mk05
batches:
- name: B1
  operations:
  - [J12, 6]
  - [J14, 7]
  machines: {M1: 6, M2: 5, M3: 7}
- name: B2
  operations:
  - [J12, 5]
  - [J13, 1]
  machines: {M1: 9, M2: 6, M4: 5}
