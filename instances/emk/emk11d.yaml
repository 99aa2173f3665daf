# The batches are ours, drawn by scripts/make_instances.py.
format: fjsp-instance/1
name: emk11d
base: mk11
batches:
- name: B1
  operations:
  - [J19, 5]
  - [J28, 4]
  machines: {M1: 19, M4: 14}
- name: B2
  operations:
  - [J15, 2]
  - [J17, 2]
  machines: {M1: 29, M5: 22}
