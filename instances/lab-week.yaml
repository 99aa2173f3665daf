# Our electronics test lab over a week and a half. It is of our own making, and its people go by their roles.
format: fjsp-instance/2
name: lab-week
start: 2027-01-04 08:00
unit: hours
holidays: [2027-01-06]
machines:
  - {name: Bench 1, groups: [Benches]}
  - {name: Bench 2, groups: [Benches]}
  - {name: Bench 3, groups: [Benches]}
  - {name: Anechoic room, groups: [RF rooms], closed: [[2027-01-07 08:00, 2027-01-07 13:00]]}  # its calibration
  - {name: Shielded room, groups: [RF rooms]}
  - {name: Chamber A, groups: [Chambers], capacity: 6}
  - {name: Chamber B, groups: [Chambers], capacity: 4}
  - {name: Spray cabinet, capacity: 4}
  - {name: Shaker}
  - {name: Drop tower}
  - {name: Flight cage, hours: "Mon-Fri 09:00-16:00"}
resources:
  - {name: Technician 1, groups: [Technician], hours: "Mon-Fri 08:00-12:00, 13:00-17:00"}
  - {name: Technician 2, groups: [Technician, Pilot], hours: "Mon-Thu 07:00-15:00; Fri 07:00-12:00"}
  - {name: Technician 3, groups: [Technician, Mechanic], hours: "Mon-Fri 12:00-20:00"}
  - {name: RF engineer 1, groups: [RF], hours: "Mon-Fri 08:00-12:00, 13:00-17:00"}
  - {name: RF engineer 2, groups: [RF, Technician], hours: "Mon-Fri 09:00-17:00", closed: [[2027-01-08, 2027-01-08]]}
  - {name: Mechanic 1, groups: [Mechanic], hours: "Mon-Fri 07:00-15:00"}
  - {name: Fixture A, groups: [Fixture]}
  - {name: Fixture B, groups: [Fixture]}
jobs:
  - name: Phone 1
    due: 2027-01-07
    operations:
      - {name: Visual inspection, machines: {Benches: 45 min}, needs: [Technician], pausable: true}
      - {name: Functional check, machines: {Benches: 2}, needs: [Technician], pausable: true}
      - {name: RF conformance, machines: {RF rooms: 5}, needs: [RF], pausable: true}
      - {name: Damp heat, family: damp, machines: {Chambers: 24}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: Final inspection, machines: {Benches: 1.5}, needs: [Technician], pausable: true}
  - name: Phone 2
    release: 2027-01-07
    due: 2027-01-12
    weight: 2
    operations:
      - {name: Visual inspection, machines: {Benches: 45 min}, needs: [Technician], pausable: true}
      - {name: Drop test, machines: {Drop tower: 2}, needs: [Mechanic, Fixture]}
      - {name: Damp heat, family: damp, machines: {Chambers: 24}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: ESD immunity, machines: {Shielded room: 2}, needs: [RF]}
  - name: Phone 3
    due: 2027-01-07
    operations:
      - {name: Visual inspection, machines: {Benches: 45 min}, needs: [Technician], pausable: true}
      - {name: Dry heat, family: dry, machines: {Chambers: 16}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: Drop test, machines: {Drop tower: 2}, needs: [Mechanic, Fixture]}
      - {name: Final inspection, machines: {Benches: 1.5}, needs: [Technician], pausable: true}
  - name: Phone 4
    due: 2027-01-11
    weight: 3
    operations:
      - {name: Functional check, machines: {Benches: 2}, needs: [Technician], pausable: true}
      - {name: Radiated emissions, machines: {Anechoic room: 4}, needs: [RF], pausable: true}
      - {name: Cold start, family: cold, machines: {Chambers: 12}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: Final inspection, machines: {Benches: 1.5}, needs: [Technician], pausable: true}
  - name: Phone 5
    due: 2027-01-05
    operations:
      - {name: Visual inspection, machines: {Benches: 45 min}, needs: [Technician], pausable: true}
      - {name: RF conformance, machines: {RF rooms: 5}, needs: [RF], pausable: true}
      - {name: Salt mist, family: salt, machines: {Spray cabinet: 48}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: Final inspection, machines: {Benches: 1.5}, needs: [Technician], pausable: true}
  - name: Phone 6
    due: 2027-01-07
    weight: 3
    operations:
      - {name: Visual inspection, machines: {Benches: 45 min}, needs: [Technician], pausable: true}
      - {name: Functional check, machines: {Benches: 2}, needs: [Technician], pausable: true}
      - {name: RF conformance, machines: {RF rooms: 5}, needs: [RF], pausable: true}
      - {name: Damp heat, family: damp, machines: {Chambers: 24}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: Final inspection, machines: {Benches: 1.5}, needs: [Technician], pausable: true}
  - name: Phone 7
    due: 2027-01-08
    operations:
      - {name: Visual inspection, machines: {Benches: 45 min}, needs: [Technician], pausable: true}
      - {name: Drop test, machines: {Drop tower: 2}, needs: [Mechanic, Fixture]}
      - {name: Damp heat, family: damp, machines: {Chambers: 24}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: ESD immunity, machines: {Shielded room: 2}, needs: [RF]}
  - name: Phone 8
    release: 2027-01-08
    due: 2027-01-11
    operations:
      - {name: Visual inspection, machines: {Benches: 45 min}, needs: [Technician], pausable: true}
      - {name: Dry heat, family: dry, machines: {Chambers: 16}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: Drop test, machines: {Drop tower: 2}, needs: [Mechanic, Fixture]}
      - {name: Final inspection, machines: {Benches: 1.5}, needs: [Technician], pausable: true}
  - name: Phone 9
    due: 2027-01-07
    operations:
      - {name: Functional check, machines: {Benches: 2}, needs: [Technician], pausable: true}
      - {name: Radiated emissions, machines: {Anechoic room: 4}, needs: [RF], pausable: true}
      - {name: Cold start, family: cold, machines: {Chambers: 12}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: Final inspection, machines: {Benches: 1.5}, needs: [Technician], pausable: true}
  - name: Phone 10
    release: 2027-01-08
    due: 2027-01-12
    operations:
      - {name: Visual inspection, machines: {Benches: 45 min}, needs: [Technician], pausable: true}
      - {name: RF conformance, machines: {RF rooms: 5}, needs: [RF], pausable: true}
      - {name: Salt mist, family: salt, machines: {Spray cabinet: 48}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: Final inspection, machines: {Benches: 1.5}, needs: [Technician], pausable: true}
  - name: Phone 11
    due: 2027-01-08
    operations:
      - {name: Visual inspection, machines: {Benches: 45 min}, needs: [Technician], pausable: true}
      - {name: Functional check, machines: {Benches: 2}, needs: [Technician], pausable: true}
      - {name: RF conformance, machines: {RF rooms: 5}, needs: [RF], pausable: true}
      - {name: Damp heat, family: damp, machines: {Chambers: 24}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: Final inspection, machines: {Benches: 1.5}, needs: [Technician], pausable: true}
  - name: Phone 12
    release: 2027-01-07
    due: 2027-01-12
    operations:
      - {name: Visual inspection, machines: {Benches: 45 min}, needs: [Technician], pausable: true}
      - {name: Drop test, machines: {Drop tower: 2}, needs: [Mechanic, Fixture]}
      - {name: Damp heat, family: damp, machines: {Chambers: 24}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: ESD immunity, machines: {Shielded room: 2}, needs: [RF]}
  - name: Navigator 1
    release: 2027-01-08
    due: 2027-01-12
    weight: 2
    size: 2
    operations:
      - {name: Visual inspection, machines: {Benches: 45 min}, needs: [Technician], pausable: true}
      - {name: GNSS sensitivity, machines: {RF rooms: 3}, needs: [RF], pausable: true}
      - {name: Random vibration, machines: {Shaker: 6}, needs: [Fixture, {name: Mechanic, for: 1}]}
      - {name: Dry heat, family: dry, machines: {Chambers: 16}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: Final inspection, machines: {Benches: 1.5}, needs: [Technician], pausable: true}
  - name: Navigator 2
    release: 2027-01-05
    due: 2027-01-08
    size: 2
    operations:
      - {name: Functional check, machines: {Benches: 2}, needs: [Technician], pausable: true}
      - {name: Cold start, family: cold, machines: {Chambers: 12}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: GNSS sensitivity, machines: {RF rooms: 3}, needs: [RF], pausable: true}
      - {name: Final inspection, machines: {Benches: 1.5}, needs: [Technician], pausable: true}
  - name: Navigator 3
    due: 2027-01-07
    size: 2
    operations:
      - {name: Visual inspection, machines: {Benches: 45 min}, needs: [Technician], pausable: true}
      - {name: Random vibration, machines: {Shaker: 6}, needs: [Fixture, {name: Mechanic, for: 1}]}
      - {name: Damp heat, family: damp, machines: {Chambers: 24}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: ESD immunity, machines: {Shielded room: 2}, needs: [RF]}
  - name: Navigator 4
    due: 2027-01-12
    weight: 3
    size: 2
    operations:
      - {name: Visual inspection, machines: {Benches: 45 min}, needs: [Technician], pausable: true}
      - {name: Salt mist, family: salt, machines: {Spray cabinet: 48}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: GNSS sensitivity, machines: {RF rooms: 3}, needs: [RF], pausable: true}
      - {name: Final inspection, machines: {Benches: 1.5}, needs: [Technician], pausable: true}
  - name: Navigator 5
    release: 2027-01-08
    due: 2027-01-12
    size: 2
    operations:
      - {name: Visual inspection, machines: {Benches: 45 min}, needs: [Technician], pausable: true}
      - {name: GNSS sensitivity, machines: {RF rooms: 3}, needs: [RF], pausable: true}
      - {name: Random vibration, machines: {Shaker: 6}, needs: [Fixture, {name: Mechanic, for: 1}]}
      - {name: Dry heat, family: dry, machines: {Chambers: 16}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: Final inspection, machines: {Benches: 1.5}, needs: [Technician], pausable: true}
  - name: Navigator 6
    due: 2027-01-11
    size: 2
    operations:
      - {name: Functional check, machines: {Benches: 2}, needs: [Technician], pausable: true}
      - {name: Cold start, family: cold, machines: {Chambers: 12}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: GNSS sensitivity, machines: {RF rooms: 3}, needs: [RF], pausable: true}
      - {name: Final inspection, machines: {Benches: 1.5}, needs: [Technician], pausable: true}
  - name: Navigator 7
    release: 2027-01-08
    due: 2027-01-11
    weight: 2
    size: 2
    operations:
      - {name: Visual inspection, machines: {Benches: 45 min}, needs: [Technician], pausable: true}
      - {name: Random vibration, machines: {Shaker: 6}, needs: [Fixture, {name: Mechanic, for: 1}]}
      - {name: Damp heat, family: damp, machines: {Chambers: 24}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: ESD immunity, machines: {Shielded room: 2}, needs: [RF]}
  - name: Navigator 8
    due: 2027-01-11
    size: 2
    operations:
      - {name: Visual inspection, machines: {Benches: 45 min}, needs: [Technician], pausable: true}
      - {name: Salt mist, family: salt, machines: {Spray cabinet: 48}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: GNSS sensitivity, machines: {RF rooms: 3}, needs: [RF], pausable: true}
      - {name: Final inspection, machines: {Benches: 1.5}, needs: [Technician], pausable: true}
  - name: Navigator 9
    due: 2027-01-11
    size: 2
    operations:
      - {name: Visual inspection, machines: {Benches: 45 min}, needs: [Technician], pausable: true}
      - {name: GNSS sensitivity, machines: {RF rooms: 3}, needs: [RF], pausable: true}
      - {name: Random vibration, machines: {Shaker: 6}, needs: [Fixture, {name: Mechanic, for: 1}]}
      - {name: Dry heat, family: dry, machines: {Chambers: 16}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: Final inspection, machines: {Benches: 1.5}, needs: [Technician], pausable: true}
  - name: Navigator 10
    due: 2027-01-08
    size: 2
    operations:
      - {name: Functional check, machines: {Benches: 2}, needs: [Technician], pausable: true}
      - {name: Cold start, family: cold, machines: {Chambers: 12}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: GNSS sensitivity, machines: {RF rooms: 3}, needs: [RF], pausable: true}
      - {name: Final inspection, machines: {Benches: 1.5}, needs: [Technician], pausable: true}
  - name: Drone 1
    release: 2027-01-08
    due: 2027-01-11
    size: 2
    operations:
      - {name: Visual inspection, machines: {Benches: 45 min}, needs: [Technician], pausable: true}
      - {name: Hover endurance, machines: {Flight cage: 3}, needs: [Pilot]}
      - {name: Dry heat, family: dry, machines: {Chambers: 16}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: Final inspection, machines: {Benches: 1.5}, needs: [Technician], pausable: true}
  - name: Drone 2
    due: 2027-01-11
    size: 2
    operations:
      - {name: Functional check, machines: {Benches: 2}, needs: [Technician], pausable: true}
      - {name: Random vibration, machines: {Shaker: 6}, needs: [Fixture, {name: Mechanic, for: 1}]}
      - {name: Cold start, family: cold, machines: {Chambers: 12}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: Hover endurance, machines: {Flight cage: 3}, needs: [Pilot]}
  - name: Drone 3
    due: 2027-01-07
    weight: 2
    size: 2
    operations:
      - {name: Visual inspection, machines: {Benches: 45 min}, needs: [Technician], pausable: true}
      - {name: RF conformance, machines: {RF rooms: 5}, needs: [RF], pausable: true}
      - {name: Damp heat, family: damp, machines: {Chambers: 24}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: Hover endurance, machines: {Flight cage: 3}, needs: [Pilot]}
      - {name: Final inspection, machines: {Benches: 1.5}, needs: [Technician], pausable: true}
  - name: Drone 4
    release: 2027-01-07
    due: 2027-01-12
    size: 2
    operations:
      - {name: Visual inspection, machines: {Benches: 45 min}, needs: [Technician], pausable: true}
      - {name: Hover endurance, machines: {Flight cage: 3}, needs: [Pilot]}
      - {name: Dry heat, family: dry, machines: {Chambers: 16}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: Final inspection, machines: {Benches: 1.5}, needs: [Technician], pausable: true}
  - name: Drone 5
    release: 2027-01-07
    due: 2027-01-11
    size: 2
    operations:
      - {name: Functional check, machines: {Benches: 2}, needs: [Technician], pausable: true}
      - {name: Random vibration, machines: {Shaker: 6}, needs: [Fixture, {name: Mechanic, for: 1}]}
      - {name: Cold start, family: cold, machines: {Chambers: 12}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: Hover endurance, machines: {Flight cage: 3}, needs: [Pilot]}
  - name: Drone 6
    due: 2027-01-08
    weight: 2
    size: 2
    operations:
      - {name: Visual inspection, machines: {Benches: 45 min}, needs: [Technician], pausable: true}
      - {name: RF conformance, machines: {RF rooms: 5}, needs: [RF], pausable: true}
      - {name: Damp heat, family: damp, machines: {Chambers: 24}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: Hover endurance, machines: {Flight cage: 3}, needs: [Pilot]}
      - {name: Final inspection, machines: {Benches: 1.5}, needs: [Technician], pausable: true}
  - name: Drone 7
    due: 2027-01-08
    size: 2
    operations:
      - {name: Visual inspection, machines: {Benches: 45 min}, needs: [Technician], pausable: true}
      - {name: Hover endurance, machines: {Flight cage: 3}, needs: [Pilot]}
      - {name: Dry heat, family: dry, machines: {Chambers: 16}, needs: [{name: Technician, for: 0.5}], wait: 2}
      - {name: Final inspection, machines: {Benches: 1.5}, needs: [Technician], pausable: true}
  - name: Phone report
    due: 2027-01-11
    operations:
      - {name: Write up, machines: {Benches: 3}, needs: [RF], pausable: true, after: [[Phone 1, 5], [Phone 6, 5]]}
