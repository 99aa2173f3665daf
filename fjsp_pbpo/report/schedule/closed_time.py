"""The closed time that a chart shades."""

from ...model.calendars import ALWAYS, Calendar, when_any_open
from ...model.instance import Instance, roster_of
from ...model.parts import Period
from ...model.times import Time, from_thousandths, thousandths


def closed_periods(calendar: Calendar, until: Time) -> list[Period]:
    return [(from_thousandths(a), from_thousandths(b)) for a, b in calendar.closed_within(0, thousandths(until))]


def staffed_time(instance: Instance) -> Calendar:
    """When anybody is in. A resource that is never closed, or has no hours while others do, is taken for a fixture."""
    people = [r for r in instance.resources if r.hours] or [r for r in instance.resources if r.closed]
    return (
        when_any_open(frozenset(roster_of(instance).calendar(person.name) for person in people)) if people else ALWAYS
    )
