# The batches are ours, drawn by scripts/make_instances.py.
format: fjsp-instance/1
name: emk14s
base: mk14
batches:
- name: B1
  operations:
  - [J9, 2]
  - [J24, 8]
  machines: {M2: 18, M7: 17, M13: 20}
