# The batches are the paper's (Lv et al. 2025).
format: fjsp-instance/1
name: emk02d
base: mk02
batches:
- name: B1
  operations:
  - [J3, 4]
  - [J9, 3]
  machines: {M2: 4, M5: 2, M6: 3}
- name: B2
  operations:
  - [J8, 2]
  - [J10, 3]
  machines: {M4: 5, M6: 3}
