# The batches are ours, drawn by scripts/make_instances.py.
format: fjsp-instance/1
name: emk12d
base: mk12
batches:
- name: B1
  operations:
  - [J12, 2]
  - [J22, 3]
  machines: {M4: 27, M5: 10, M8: 29}
- name: B2
  operations:
  - [J17, 4]
  - [J22, 1]
  machines: {M6: 15, M8: 20}
