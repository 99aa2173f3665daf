"""Random instances: any layout of batches, zero times, and optionally setups, releases and fractions."""

from hypothesis import strategies as st

from fjsp_pbpo import Batch, Instance, Job, Machine, Operation

FAMILIES = ["hot", "cold", "wet"]


@st.composite
def instances(draw, max_tasks=14, max_jobs=5, max_machines=3, extras=True, fractions=False):
    """Built task by task, each taking the next step of one or more jobs, so there is never a cycle."""
    machines = [f"M{n + 1}" for n in range(draw(st.integers(1, max_machines)))]
    jobs = [f"J{n + 1}" for n in range(draw(st.integers(1, max_jobs)))]
    extras = extras and draw(st.booleans())
    time = st.sampled_from([0, 0.001, 0.1, 0.2, 0.3, 1.5, 2, 7.125] if fractions else [0, 0, 1, 2, 3, 5, 8, 9])
    offers = st.dictionaries(st.sampled_from(machines), time, min_size=1)
    families = st.sampled_from([*FAMILIES, None]) if extras else st.none()
    delay = time if extras else st.just(0)
    routes, batches = {job: [] for job in jobs}, []
    for _ in range(draw(st.integers(max_tasks // 2, max_tasks))):
        most = draw(st.sampled_from([1, 1, 1, 2, 4]))
        members = draw(st.lists(st.sampled_from(jobs), min_size=min(most, 2, len(jobs)), max_size=most, unique=True))
        family = draw(families)
        for job in members:
            routes[job].append(Operation(draw(offers), family=family))
        if len(members) > 1:
            steps = tuple((job, len(routes[job])) for job in members)
            batches.append(Batch(f"B{len(batches) + 1}", steps, draw(offers)))
    setups = st.fixed_dictionaries({a: st.fixed_dictionaries(dict.fromkeys(FAMILIES, time)) for a in FAMILIES})
    return Instance(
        [Job(job, tuple(route), draw(delay)) for job, route in routes.items() if route],
        draw(st.permutations(batches)),
        [Machine(name, draw(delay), draw(setups) if extras else {}) for name in machines],
    )
