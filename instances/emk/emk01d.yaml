# The batches are ours, drawn by scripts/make_instances.py.
format: fjsp-instance/1
name: emk01d
base: mk01
batches:
- name: B1
  operations:
  - [J2, 4]
  - [J5, 6]
  machines: {M1: 4, M4: 4}
- name: B2
  operations:
  - [J8, 4]
  - [J10, 2]
  machines: {M4: 3, M6: 6}
