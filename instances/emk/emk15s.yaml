# The batches are ours, drawn by scripts/make_instances.py.
format: fjsp-instance/1
name: emk15s
base: mk15
batches:
- name: B1
  operations:
  - [J17, 1]
  - [J24, 3]
  machines: {M2: 24, M4: 21, M6: 18}
