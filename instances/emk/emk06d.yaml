# The batches are ours, drawn by scripts/make_instances.py.
format: fjsp-instance/1
name: emk06d
base: mk06
batches:
- name: B1
  operations:
  - [J1, 10]
  - [J5, 13]
  machines: {M1: 8, M5: 4, M6: 7}
- name: B2
  operations:
  - [J1, 11]
  - [J3, 8]
  machines: {M4: 5, M9: 2}
