# The batches are ours, drawn by scripts/make_instances.py.
format: fjsp-instance/1
name: emk13s
base: mk13
batches:
- name: B1
  operations:
  - [J22, 4]
  - [J26, 6]
  machines: {M3: 12, M10: 27}
