# Ours: generated in the shape of mk02.
format: fjsp-instance/1
name: syn02d
base: jobs/syn02.fjs
batches:
- name: B1
  operations:
  - [J3, 4]
  - [J9, 3]
  machines: {M3: 2, M6: 2}
- name: B2
  operations:
  - [J2, 3]
  - [J7, 1]
  machines: {M2: 6, M4: 1}
