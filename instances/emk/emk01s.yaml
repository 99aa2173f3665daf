# The batches are ours, drawn by scripts/make_instances.py.
format: fjsp-instance/1
name: emk01s
base: mk01
batches:
- name: B1
  operations:
  - [J2, 4]
  - [J5, 6]
  machines: {M1: 4, M4: 4}
