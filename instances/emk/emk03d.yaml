# The batches are ours, drawn by scripts/make_instances.py.
format: fjsp-instance/1
name: emk03d
base: mk03
batches:
- name: B1
  operations:
  - [J6, 10]
  - [J10, 10]
  machines: {M2: 7, M5: 16, M8: 18}
- name: B2
  operations:
  - [J8, 2]
  - [J11, 1]
  machines: {M2: 8, M6: 5, M7: 17}
