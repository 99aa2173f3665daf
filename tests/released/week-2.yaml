format: fjsp-instance/2
name: week
start: 2027-01-04 08:00
unit: hours
holidays: ['2027-01-06']
machines:
- name: Bench 1
  groups: [Benches]
  setups:
    radio: {final: 20 min}
- name: Bench 2
  groups: [Benches]
  closed:
  - ['2027-01-04 08:00', '2027-01-05 08:00']
- {name: Chamber, capacity: 2}
resources:
- name: Tech
  groups: [Technician, RF]
  hours: Mon-Fri 08:00-12:00, 13:00-17:00
- {name: Fixture}
jobs:
- name: A
  due: '2027-01-05'
  weight: 2
  operations:
  - name: Radio test
    family: radio
    machines: {Benches: 5}
    needs: [RF, Fixture]
    pausable: true
  - name: Damp heat
    family: damp
    machines: {Chamber: 24}
    needs:
    - {name: Technician, for: 0.5}
    wait: 2
- name: B
  release: 2027-01-04 14:00
  due: '2027-01-04'
  operations:
  - name: Damp heat
    family: damp
    machines: {Chamber: 24}
    needs:
    - {name: Technician, for: 0.5}
    wait: 2
  - name: Final check
    family: final
    machines: {Bench 1: 0.75}
    needs: [Technician]
