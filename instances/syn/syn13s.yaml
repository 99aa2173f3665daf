# Ours: generated in the shape of mk13.
format: fjsp-instance/1
name: syn13s
base: jobs/syn13.fjs
batches:
- name: B1
  operations:
  - [J10, 4]
  - [J30, 2]
  machines: {M7: 22, M8: 13}
