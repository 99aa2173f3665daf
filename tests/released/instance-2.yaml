format: fjsp-instance/2
name: day
objective: tardiness
machines:
- {name: Chamber, capacity: 3}
- {name: Bench}
- {name: Desk}
jobs:
- name: A
  due: 11
  weight: 2
  size: 2
  operations:
  - name: Soak
    family: damp
    machines: {Chamber: 8}
    wait: 2
  - machines: {Bench: 1.5}
- name: B
  due: 12
  operations:
  - name: Soak
    family: damp
    machines: {Chamber: 8}
    wait: 2
  - machines: {Bench: 2}
- name: Report
  operations:
  - machines: {Desk: 1}
    after:
    - [A, 2]
