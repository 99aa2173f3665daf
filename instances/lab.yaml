# An electronics test lab of our own making. It stands in for the paper's case study, whose data is not public.
# A job is a group of prototypes. Times are in hours.
format: fjsp-instance/1
name: lab
jobs:
  - name: Phone 1
    operations:
      - {name: Visual inspection, machines: {Bench 1: 1, Bench 2: 1}}
      - {name: Functional check, machines: {Bench 1: 2, Bench 2: 3}}
      - {name: RF conformance, machines: {Anechoic room: 5, Shielded room: 7}}
      - {name: Damp heat, machines: {Chamber A: 12, Chamber B: 12}}
      - {name: Final inspection, machines: {Bench 1: 2, Bench 2: 2}}
  - name: Phone 2
    operations:
      - {name: Visual inspection, machines: {Bench 1: 1, Bench 2: 1}}
      - {name: Drop test, machines: {Drop tower: 2}}
      - {name: Functional check, machines: {Bench 1: 2, Bench 2: 3}}
      - {name: Damp heat, machines: {Chamber A: 12, Chamber B: 12}}
      - {name: ESD immunity, machines: {Shielded room: 3, Power bench: 4}}
  - name: Phone 3
    operations:
      - {name: Visual inspection, machines: {Bench 1: 1, Bench 2: 1}}
      - {name: Battery endurance, machines: {Power bench: 7, Bench 2: 9}}
      - {name: Thermal cycling, machines: {Chamber A: 10, Chamber B: 13}}
      - {name: Tumble test, machines: {Drop tower: 4}}
      - {name: Final inspection, machines: {Bench 1: 2, Bench 2: 2}}
  - name: Phone 4
    operations:
      - {name: Visual inspection, machines: {Bench 1: 1, Bench 2: 1}}
      - {name: Functional check, machines: {Bench 1: 2, Bench 2: 3}}
      - {name: ESD immunity, machines: {Shielded room: 3, Power bench: 4}}
      - {name: Thermal cycling, machines: {Chamber A: 10, Chamber B: 13}}
      - {name: Drop test, machines: {Drop tower: 2}}
  - name: Phone 5
    operations:
      - {name: Visual inspection, machines: {Bench 1: 1, Bench 2: 1}}
      - {name: Water ingress, machines: {Spray cabinet: 3}}
      - {name: RF conformance, machines: {Anechoic room: 5, Shielded room: 7}}
      - {name: Cold start, machines: {Chamber A: 6, Chamber B: 6}}
      - {name: Final inspection, machines: {Bench 1: 2, Bench 2: 2}}
  - name: Phone 6
    operations:
      - {name: Visual inspection, machines: {Bench 1: 1, Bench 2: 1}}
      - {name: Tumble test, machines: {Drop tower: 4}}
      - {name: Salt mist, machines: {Spray cabinet: 12}}
      - {name: Functional check, machines: {Bench 1: 2, Bench 2: 3}}
  - name: Phone 7
    operations:
      - {name: Functional check, machines: {Bench 1: 2, Bench 2: 3}}
      - {name: Radiated emissions, machines: {Anechoic room: 6}}
      - {name: Dry heat, machines: {Chamber A: 8, Chamber B: 10}}
      - {name: Battery endurance, machines: {Power bench: 7, Bench 2: 9}}
      - {name: Final inspection, machines: {Bench 1: 2, Bench 2: 2}}
  - name: Navigator 1
    operations:
      - {name: Visual inspection, machines: {Bench 1: 1, Bench 2: 1}}
      - {name: GNSS sensitivity, machines: {Anechoic room: 4, Shielded room: 5}}
      - {name: Random vibration, machines: {Shaker 1: 6, Shaker 2: 8}}
      - {name: Dry heat, machines: {Chamber A: 8, Chamber B: 10}}
      - {name: Final inspection, machines: {Bench 1: 2, Bench 2: 2}}
  - name: Navigator 2
    operations:
      - {name: Visual inspection, machines: {Bench 1: 1, Bench 2: 1}}
      - {name: Supply transients, machines: {Power bench: 4, Shielded room: 5}}
      - {name: Random vibration, machines: {Shaker 1: 6, Shaker 2: 8}}
      - {name: Mechanical shock, machines: {Shaker 1: 3, Drop tower: 4}}
      - {name: Functional check, machines: {Bench 1: 2, Bench 2: 3}}
  - name: Navigator 3
    operations:
      - {name: Functional check, machines: {Bench 1: 2, Bench 2: 3}}
      - {name: Cold start, machines: {Chamber A: 6, Chamber B: 6}}
      - {name: GNSS sensitivity, machines: {Anechoic room: 4, Shielded room: 5}}
      - {name: ESD immunity, machines: {Shielded room: 3, Power bench: 4}}
      - {name: Final inspection, machines: {Bench 1: 2, Bench 2: 2}}
  - name: Navigator 4
    operations:
      - {name: Visual inspection, machines: {Bench 1: 1, Bench 2: 1}}
      - {name: Cold start, machines: {Chamber A: 6, Chamber B: 6}}
      - {name: Supply transients, machines: {Power bench: 4, Shielded room: 5}}
      - {name: Radiated emissions, machines: {Anechoic room: 6}}
  - name: Navigator 5
    operations:
      - {name: Visual inspection, machines: {Bench 1: 1, Bench 2: 1}}
      - {name: Functional check, machines: {Bench 1: 2, Bench 2: 3}}
      - {name: Salt mist, machines: {Spray cabinet: 12}}
      - {name: GNSS sensitivity, machines: {Anechoic room: 4, Shielded room: 5}}
      - {name: Final inspection, machines: {Bench 1: 2, Bench 2: 2}}
  - name: Navigator 6
    operations:
      - {name: Visual inspection, machines: {Bench 1: 1, Bench 2: 1}}
      - {name: Mechanical shock, machines: {Shaker 1: 3, Drop tower: 4}}
      - {name: Thermal cycling, machines: {Chamber A: 10, Chamber B: 13}}
      - {name: Supply transients, machines: {Power bench: 4, Shielded room: 5}}
      - {name: Final inspection, machines: {Bench 1: 2, Bench 2: 2}}
  - name: Navigator 7
    operations:
      - {name: Functional check, machines: {Bench 1: 2, Bench 2: 3}}
      - {name: Random vibration, machines: {Shaker 1: 6, Shaker 2: 8}}
      - {name: Damp heat, machines: {Chamber A: 12, Chamber B: 12}}
      - {name: ESD immunity, machines: {Shielded room: 3, Power bench: 4}}
  - name: Drone 1
    operations:
      - {name: Visual inspection, machines: {Bench 1: 1, Bench 2: 1}}
      - {name: Hover endurance, machines: {Flight cage: 6}}
      - {name: Dry heat, machines: {Chamber A: 8, Chamber B: 10}}
      - {name: Wind resistance, machines: {Flight cage: 5}}
      - {name: Final inspection, machines: {Bench 1: 2, Bench 2: 2}}
  - name: Drone 2
    operations:
      - {name: Visual inspection, machines: {Bench 1: 1, Bench 2: 1}}
      - {name: RF conformance, machines: {Anechoic room: 5, Shielded room: 7}}
      - {name: Dry heat, machines: {Chamber A: 8, Chamber B: 10}}
      - {name: Failsafe landing, machines: {Flight cage: 3}}
  - name: Drone 3
    operations:
      - {name: Functional check, machines: {Bench 1: 2, Bench 2: 3}}
      - {name: Random vibration, machines: {Shaker 1: 6, Shaker 2: 8}}
      - {name: Water ingress, machines: {Spray cabinet: 3}}
      - {name: Hover endurance, machines: {Flight cage: 6}}
      - {name: Final inspection, machines: {Bench 1: 2, Bench 2: 2}}
  - name: Drone 4
    operations:
      - {name: Visual inspection, machines: {Bench 1: 1, Bench 2: 1}}
      - {name: Battery endurance, machines: {Power bench: 7, Bench 2: 9}}
      - {name: Cold start, machines: {Chamber A: 6, Chamber B: 6}}
      - {name: Wind resistance, machines: {Flight cage: 5}}
      - {name: Drop test, machines: {Drop tower: 2}}
  - name: Drone 5
    operations:
      - {name: Visual inspection, machines: {Bench 1: 1, Bench 2: 1}}
      - {name: GNSS sensitivity, machines: {Anechoic room: 4, Shielded room: 5}}
      - {name: Failsafe landing, machines: {Flight cage: 3}}
      - {name: Salt mist, machines: {Spray cabinet: 12}}
      - {name: Final inspection, machines: {Bench 1: 2, Bench 2: 2}}
  - name: Drone 6
    operations:
      - {name: Functional check, machines: {Bench 1: 2, Bench 2: 3}}
      - {name: Wind resistance, machines: {Flight cage: 5}}
      - {name: Radiated emissions, machines: {Anechoic room: 6}}
      - {name: Random vibration, machines: {Shaker 1: 6, Shaker 2: 8}}
      - {name: Failsafe landing, machines: {Flight cage: 3}}
batches:
  - name: Phone humidity soak
    operations: [[Phone 1, 4], [Phone 2, 4]]
  - name: Phone thermal cycle
    operations: [[Phone 3, 3], [Phone 4, 4]]
  - name: Shared salt mist
    operations: [[Phone 6, 3], [Navigator 5, 3], [Drone 5, 4]]
  - name: Road vibration
    operations: [[Navigator 1, 3], [Navigator 2, 3]]
  - name: Shared cold soak
    operations: [[Navigator 3, 2], [Navigator 4, 2], [Drone 4, 3]]
  - name: Drone heat soak
    operations: [[Drone 1, 3], [Drone 2, 3]]
