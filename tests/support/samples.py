from fjsp_pbpo import Batch, Instance, Job, Machine, Operation, Result, Schedule, ScheduledOperation

AWKWARD_NAMES = [
    "007",
    "NA",
    "No",
    "1-2",
    "null",
    "=1+1",
    "'=1",
    "+49",
    "@a",
    "<script>alert(1)</script>",
    "[red]",
    "$x$",
    "_a",
    "Prüfung é",
    "手机 A",
    'a,"b";c',
]


def two_phones():
    """The shortest makespan is 12: the check, then the joint soak."""
    phone_a = Job("Phone A", (Operation({"Bench 1": 3, "Bench 2": 4}, "Check"), Operation({"Chamber": 8}, "Soak")))
    soak = Batch("Joint soak", (("Phone A", 2), ("Phone B", 1)), {"Chamber": 9})
    return Instance([phone_a, Job("Phone B", (Operation({"Chamber": 6}),))], [soak], name="two-phones")


def hot_and_cold():
    """Cold first ends at 4 + 2 + 3 + 8 = 17. Hot first would end at 5 + 8 + 5 + 2 = 20."""
    jobs = [
        Job("H", (Operation({"Chamber": 8}, family="hot"),), 5),
        Job("C", (Operation({"Chamber": 2}, family="cold"),)),
    ]
    return Instance(
        jobs, machines=[Machine("Chamber", 4, {"hot": {"cold": 5}, "cold": {"hot": 3}})], name="hot-and-cold"
    )


def awkward():
    """Every awkward name is a job, an operation and a machine."""
    jobs = [Job(name, (Operation({name: 1.5}, name), Operation({"Oven": 0.125}))) for name in AWKWARD_NAMES]
    return Instance(jobs, [Batch("=SUM(A1)", (("007", 2), ("NA", 2)))], name="</title><b>$y$")


def schedule_of(*entries):
    return Schedule(tuple(ScheduledOperation(*entry) for entry in entries))


def result_of(instance, *entries):
    return Result(instance.name, "tabu", 1, schedule_of(*entries), 0, 0, 0.0)
