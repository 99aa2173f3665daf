# The batches are ours, drawn by scripts/make_instances.py.
format: fjsp-instance/1
name: emk10d
base: mk10
batches:
- name: B1
  operations:
  - [J16, 8]
  - [J19, 5]
  machines: {M1: 12, M9: 10}
- name: B2
  operations:
  - [J1, 8]
  - [J7, 14]
  machines: {M4: 10, M12: 5}
