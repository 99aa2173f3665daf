# The batches are ours, drawn by scripts/make_instances.py.
format: fjsp-instance/1
name: emk14d
base: mk14
batches:
- name: B1
  operations:
  - [J9, 2]
  - [J24, 8]
  machines: {M2: 18, M7: 17, M13: 20}
- name: B2
  operations:
  - [J9, 8]
  - [J10, 5]
  machines: {M5: 26, M6: 14, M13: 15}
