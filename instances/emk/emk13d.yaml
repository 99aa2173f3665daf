# The batches are ours, drawn by scripts/make_instances.py.
format: fjsp-instance/1
name: emk13d
base: mk13
batches:
- name: B1
  operations:
  - [J22, 4]
  - [J26, 6]
  machines: {M3: 12, M10: 27}
- name: B2
  operations:
  - [J22, 3]
  - [J30, 3]
  machines: {M1: 23, M5: 14}
