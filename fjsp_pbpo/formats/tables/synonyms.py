"""The words that planners use, as data. docs/tables.md lists the commonest."""


def _words(text: str) -> list[str]:
    return [word.strip() for word in text.split(",")]


# Our name for a column, then groups of headings from the surest to the least sure. Spaces and case do not count.
COLUMNS = {
    column: [_words(group) for group in groups]
    for column, groups in {
        "job": [
            "job, jobs",
            "order, work order, production order, prod order, manufacturing order, shop order, process order, wo, mo",
            "lot, workpiece, sample, specimen",
            "part, item, product, project",
        ],
        "step": [
            "step, steps",
            "op no, op nr, op num, op number, oper no, oper num, operation no, operation nr, operation num, "
            "operation number, op seq, oper seq, operation seq, operation sequence, op sequence, op index, op idx, "
            "operation index, operation idx, operation order, op order, routing step, route step, process step, "
            "operation step, step order, task no, task number, task index, task order, activity no, opn, "
            "operation activity",
            "sequence, seq, stage, position, pos",
        ],
        "operation": ["operation, operations", "op, oper, task, activity", "process, operation type, operation desc"],
        "machine": [
            "machine",
            "mach, mc, m c, assigned machine, machine assigned, machine used, machine required",
            "work center, work centre, work ctr, work cntr, wc, workstation, station, workplace",
            "resource, equipment, machine group, machine type",
        ],
        "alternatives": [
            "machines, eligible machines, alternative machines, allowed machines, possible machines, machine options, "
            "candidate machines, available machines, compatible machines, machine list, machine ids, work centers, "
            "work centres"
        ],
        "duration": [
            "duration, time, processing time",
            "durations, times, processing times, processing, proc, proc time, process time, pt, p time, dur, run, "
            "run time, running time, run duration, machine time, machining time, production time, work time, "
            "execution time, time required, time needed, time taken, processing duration, process duration",
            "total time, total duration, total processing time",
        ],
        "per-piece": ["piece time, unit time, unit run time, unit processing time, cycle time, cycle"],
        "quantity": [
            "quantity, qty",
            "order quantity, order qty, quantity ordered, qty ordered, lot size, lot qty, lot quantity, batch size, "
            "batch qty, batch quantity, order size, production quantity, prod qty, pieces, pcs, units, "
            "number of pieces, no of pieces, number of units, number of parts, demand",
        ],
        "setup": ["setup, setup time", "setup duration, changeover, changeover time, prep time, preparation time"],
        "release": [
            "release, release time",
            "release date, release day, release at, released at, arrival, arrival time, arrival date, arrives, "
            "earliest start, earliest start time, earliest start date, earliest, available from, available at, "
            "available date, available time, not before, start after, ready date, job ready, job ready time, "
            "material available, rj",
        ],
        "ready": ["ready, ready time", "ready at, machine ready, machine ready time, free from, busy until"],
        "batch": ["batch"],
        "batch number": ["batch id, batch no, batch nr, batch num, batch number, batch code, batch label, batch group"],
        "family": ["family", "setup family, setup group"],
        "wait": ["wait, wait after, wait time"],
        "due": ["due, due date, due time, due at, due by, deadline"],
        "weight": ["weight, job weight, tardiness weight"],
        "size": ["size, job size"],
        "step-size": ["step size, operation size"],
        "capacity": ["capacity"],
        "setting": ["setting"],
        "value": ["value"],
        "from": ["from, before, from family, family before"],
        "to": ["to, after, to family, family after"],
        "start": ["start"],
        "end": ["end"],
    }.items()
}
# These columns hold names, so `job` is also `job name`, `job id`, `job no` and so on.
NAMING = {"job", "step", "operation", "machine", "batch"}
NAME_ENDINGS = _words("name, id, no, nr, num, number, code, index, idx, ref, key")
# These hold lengths of time, so a unit may follow, and `planned run time` is `run time`.
LENGTHS = {"duration", "per-piece", "setup", "release", "ready", "wait"}
# These are read last, once it is known whether the schedule depends on them.
OF_LABS = {"due", "weight", "size", "step-size", "capacity", "after"}
QUALIFIERS = set(
    _words("std, standard, planned, plan, est, estimated, expected, required, job, order, op, operation, task, step")
)
PIECES = set(_words("piece, pieces, pc, pcs, pce, unit, units, part, item, each, ea"))
WHOLE_LOTS = set(_words("lot, batch, job, order, operation, op, step, task, run"))

NOTES = set(_words("note, notes, comment, comments, remark, remarks, description, memo"))
# What a schedule might be expected to respect, so that leaving it out deserves a warning even if it is text.
RULES = set(
    _words(
        "due, deadline, priority, prio, weight, predecessor, predecessors, successor, successors, depends, "
        "dependency, dependencies, precedence, after, wait, waiting, queue, transport, move, lag, capacity, needs, "
        "operator, worker, tool, alternative, alternate, alt, batch, status, availability, date"
    )
)
# A heading made of these words alone is no machine. One that holds any of them might not be.
NOT_MACHINES = (
    RULES
    | NOTES
    | set(
        _words(
            "id, no, nr, num, number, code, index, idx, row, line, unnamed, total, sum, average, avg, mean, min, max, "
            "cost, costs, price, value, profit, penalty, revenue, rate, energy, consumption, quantity, qty, amount, "
            "count, size, time, times, duration, hours, minutes, day, week, month, year, shift, start, end, finish, "
            "completion, delivery, lead, slack, tardiness, job, order, lot, part, product, item, customer, client, "
            "owner, material, type, category, group, level, rank, urgency, importance, planned, scheduled, actual, "
            "release, released, arrival, available, setup, of, per, unit, machines, operations, scrap, yield, "
            "efficiency, sequence, seq, step, op, operation, stage, task, temperature, temp, length, width, height, "
            "thickness, diameter, volume, speed, load, utilization, utilisation"
        )
    )
)
# Machine and time in other languages. They are never taken for either, but must not become machines.
FOREIGN = set(
    _words(
        "maschine, arbeitsplatz, máquina, maquina, macchina, maszyna, makine, mesin, stroj, машина, станок, 机器, "
        "dauer, zeit, bearbeitungszeit, tempo, tiempo, temps, durée, duree, durata, duración, duracion, duração, "
        "czas, süre, waktu, tijd, duur, время, 时间, 加工时间"
    )
)
# These may be anything, a machine included, so the values decide.
EITHER = set(
    _words("line, unit, tool, operator, worker, transport, move, delivery, finish, process, activity, sample, position")
)
# A table with several values under such a heading holds several plans.
PLANS = set(_words("instance, scenario, dataset"))
SERIES = set(_words("m, mc, wc, line, unit"))  # machines when a number follows
EQUIPMENT = set(
    _words(
        "machine, bench, rig, oven, chamber, lathe, mill, milling, drill, drilling, saw, press, grinder, grinding, "
        "cnc, laser, robot, printer, furnace, kiln, mixer, welder, welding, cutter, cutting, router, booth, station, "
        "cell, tester, shaker, room, cabinet, tower, centre, center, turning, paint, painting, assembly, packing, "
        "inspection, manual, qc, deburr, wash, washer, treat, dryer, edm, vmc, hmc, shear, punch, table, scanner"
    )
)
# The headings for people and closed time. They stand apart, as many mean other things in a plan without those.
OF_WEEKS = {
    word: f"+{column}"
    for column, words in {
        "resource": "resource, resources, resource name, person, people, staff, employee, operator, worker, fixture, "
        "fixtures, person or fixture",
        "name": "name, machine or resource",
        "groups": "groups, group, skills, skill, roles, role, pool, pools",
        "hours": "hours, working hours, work hours, open hours, opening hours, shift, shifts",
        "from": "closed from, from, start",
        "to": "closed to, closed until, to, until, end",
        "holiday": "holiday, holidays, public holiday, public holidays",
        "needs": "needs, need, requires, resources needed, required resources",
        "pausable": "pausable, can pause, may pause, interruptible",
    }.items()
    for word in _words(words)
}
# `Leave from` and its like. Unlike `closed from`, they do not make a list of people or machines a table of closed time.
OF_WEEKS |= {
    f"{absence} {edge}": column
    for absence in _words(
        "leave, on leave, absent, absence, away, off, time off, vacation, sick, unavailable, down, downtime, "
        "maintenance, repair"
    )
    for column, edges in {"+away": "from, start", "+back": "to, until, end"}.items()
    for edge in _words(edges)
}
