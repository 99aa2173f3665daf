format: fjsp-instance/1
name: two-phones
machines:                                      # needed only for these two keys
  - name: Chamber
    ready: 4                                   # free from this time
    setups: {hot: {cold: 5}, cold: {hot: 3}}   # family before, family after; pairs not listed take 0
jobs:
  - name: Phone A
    release: 2
    operations:
      - {name: Visual check, machines: {Bench 1: 3, Bench 2: 4}}
      - {name: Soak, family: hot, machines: {Chamber: 8}}
  - name: Phone B
    operations:
      - {family: hot, machines: {Chamber: 6}}
      - {family: cold, machines: {Chamber: 1.5}}
batches:
  - name: Joint soak
    operations: [[Phone A, 2], [Phone B, 1]]   # job, and step counted from 1
    machines: {Chamber: 9}                     # left out: those common to its members, at the longest time
