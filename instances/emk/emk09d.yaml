# The batches are ours, drawn by scripts/make_instances.py.
format: fjsp-instance/1
name: emk09d
base: mk09
batches:
- name: B1
  operations:
  - [J1, 6]
  - [J6, 8]
  machines: {M6: 19, M9: 14}
- name: B2
  operations:
  - [J5, 9]
  - [J9, 10]
  machines: {M3: 16, M7: 12}
