# The batches are ours, drawn by scripts/make_instances.py.
format: fjsp-instance/1
name: emk03s
base: mk03
batches:
- name: B1
  operations:
  - [J6, 10]
  - [J10, 10]
  machines: {M2: 7, M5: 16, M8: 18}
