"""What a workbook with dates or people says above each of its tables."""

NOTES = {
    "plan": [
        "One row for each step of a job, in order. Replace these jobs with yours; the other sheets describe the lab.",
        "machine: a machine or a group. duration, wait: in the unit of the settings, or as in 20 min. "
        "pausable: yes if it may stop overnight.",
        "needs: people, skills or fixtures, with ; between. Technician for 0.5 holds one only for that long, "
        "as to load a chamber.",
        "family: steps of one family may share a chamber. wait: rest after the step. after: Job:step of another job.",
        "release, due, weight, size: once for each job. A due date with no time is the end of that day.",
    ],
    "settings": ["start: when the schedule begins. unit: what a plain number counts (minutes, hours or days)."],
    "machines": [
        "groups: the plan may name one, and the solver picks a member. hours: blank for round the clock.",
        "capacity: the total size that fits in one shared run; blank for one job at a time.",
    ],
    "resources": [
        "People and fixtures. Each serves one run at a time. groups: skills or pools, with ; between.",
        "hours: as in Mon-Fri 08:00-12:00, 13:00-17:00; Sat 08:00-12:00. Blank for round the clock.",
    ],
    "closed": ["Leave and repairs, of a machine, a resource or a group. A date with no time is that whole day."],
    "holidays": ["On these days everything that has hours is closed."],
    "batches": ["A batch is work that must run together. Here it may have its own machines, times and needs."],
    "setups": ["The time that a machine needs between a run of one family and the next."],
}
