# Ours: generated in the shape of mk10.
format: fjsp-instance/1
name: syn10d
base: jobs/syn10.fjs
batches:
- name: B1
  operations:
  - [J6, 10]
  - [J12, 4]
  machines: {M7: 5, M13: 14}
- name: B2
  operations:
  - [J12, 1]
  - [J13, 14]
  machines: {M1: 8, M12: 19}
