# The batches are ours, drawn by scripts/make_instances.py.
format: fjsp-instance/1
name: emk15d
base: mk15
batches:
- name: B1
  operations:
  - [J17, 1]
  - [J24, 3]
  machines: {M2: 24, M4: 21, M6: 18}
- name: B2
  operations:
  - [J2, 4]
  - [J6, 1]
  machines: {M4: 16, M5: 21, M6: 20}
