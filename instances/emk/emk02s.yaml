# The batches are the paper's (Lv et al. 2025).
format: fjsp-instance/1
name: emk02s
base: mk02
batches:
- name: B1
  operations:
  - [J3, 4]
  - [J9, 3]
  machines: {M2: 4, M5: 2, M6: 3}
