# The batches are ours, drawn by scripts/make_instances.py.
format: fjsp-instance/1
name: emk09s
base: mk09
batches:
- name: B1
  operations:
  - [J1, 6]
  - [J6, 8]
  machines: {M6: 19, M9: 14}
