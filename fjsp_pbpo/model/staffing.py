"""Who could staff a piece of work, and why nobody can."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date, datetime
from functools import cached_property

from . import limits
from .calendars import ALWAYS, Calendar, calendar_of, when_any_open
from .dates import TimeText
from .errors import at, quoted
from .fitting import Hold, first_fit
from .names import natural_key
from .parts import Machine, Need, Resource, by_kind, members_by_name
from .times import Time, from_thousandths, thousandths

Crew = tuple[str, ...]  # a resource for each need
SureCrew = tuple[Crew, int]  # one that can do the work in any ordinary week, and the thousandths that it takes


class Roster:
    """An instance's calendars and skills. Closed periods all end, so the weekly hours alone say what is possible."""

    def __init__(
        self,
        machines: Sequence[Machine],
        resources: Sequence[Resource],
        start: datetime | None,
        holidays: Sequence[date],
    ) -> None:
        self.candidates = {name: sorted(found, key=natural_key) for name, found in members_by_name(resources).items()}
        self.calendars: dict[str, Calendar] = {}
        self._weekly: dict[str, Calendar] = {}
        for key, parts in by_kind(machines, resources):
            for index, part in enumerate(parts):
                with at(f"{key[:-1]} {quoted(part.name)}", (key, index)):
                    self.calendars[part.name] = calendar_of(part, start, holidays)
                self._weekly[part.name] = calendar_of(replace(part, closed=()), start, ()) if part.hours else ALWAYS
        self._text = TimeText(start)
        self._crews: dict[object, SureCrew | None] = {}
        self._crews_of_work: dict[object, dict[str, SureCrew]] = {}
        self._unions: dict[str | tuple[str, ...], Calendar] = {}

    @cached_property
    def has_closed_time(self) -> bool:
        return any(calendar is not ALWAYS for calendar in self.calendars.values())

    @cached_property
    def has_hours(self) -> bool:
        return any(calendar.is_weekly for calendar in self.calendars.values())

    @cached_property
    def settled(self) -> int:
        """From then on, in thousandths, every calendar repeats."""
        return max((calendar.repeats_from for calendar in self.calendars.values()), default=0)

    def calendar(self, name: str) -> Calendar:
        """A replan's facts may name what the plan no longer has, which is taken as always open."""
        return self.calendars.get(name, ALWAYS)

    def any_of(self, names: str | tuple[str, ...]) -> Calendar:
        """When some member of a group of resources is open, or one of these machines or resources."""
        if names not in self._unions:
            members = self.candidates[names] if isinstance(names, str) else names
            self._unions[names] = when_any_open(frozenset(self.calendars[member] for member in members))
        return self._unions[names]

    def holds(self, machine: str, needs: Sequence[Need], crew: Sequence[str]) -> list[Hold]:
        return _holds(self.calendars, machine, needs, crew)

    def sure_crews(self, times: Mapping[str, Time], needs: tuple[Need, ...], pausable: bool) -> dict[str, SureCrew]:
        """For each machine that has one. Plans repeat their steps, so the answers are kept."""
        if (crews := self._crews_of_work.get(key := (tuple(times.items()), needs, pausable))) is None:
            found = ((name, self._sure_crew(name, time, needs, pausable)) for name, time in times.items())
            crews = self._crews_of_work[key] = {name: crew for name, crew in found if crew}
        return crews

    def _sure_crew(self, machine: str, time: Time, needs: tuple[Need, ...], pausable: bool) -> SureCrew | None:
        key = self._weekly[machine], time if self.has_hours else 0, needs, pausable
        if key not in self._crews:
            self._crews[key] = self._find_crew(machine, thousandths(key[1]), needs, pausable)
        return self._crews[key]

    def _find_crew(self, machine: str, time: int, needs: tuple[Need, ...], pausable: bool) -> SureCrew | None:
        tried = 0

        def crews(crew: Crew) -> Iterator[SureCrew]:
            nonlocal tried
            limits.refuse_above(limits.CREWS, tried := tried + 1, "ways to staff it that fail")
            if not _can_be_staffed([set(self.candidates[need.name]) - set(crew) for need in needs[len(crew) :]]):
                return
            if fit := first_fit(_holds(self._weekly, machine, needs, crew), time, pausable, 0):
                if len(crew) == len(needs):
                    yield crew, fit[1] - fit[0]
                    return
                rest = [self.candidates[need.name] for need in needs[len(crew) + 1 :]]
                # Those with the same hours and the same use to the other needs would all fare alike.
                free = (name for name in reversed(self.candidates[needs[len(crew)].name]) if name not in crew)
                unlike = {(self._weekly[name], *(name in names for names in rest)): name for name in free}
                for name in sorted(unlike.values(), key=natural_key):
                    yield from crews((*crew, name))

        return next(crews(()), None)

    def obstacle(self, machine: str, time: Time, needs: tuple[Need, ...], pausable: bool) -> str:
        """Why there is no sure crew, and the remedy."""
        if not _can_be_staffed([set(self.candidates[need.name]) for need in needs]):
            names = ", ".join(quoted(need.name) for need in needs)
            return f"each of its needs ({names}) takes a different resource, and there are too few; add one"
        parties = [
            (machine, [machine], None),
            *((need.name, self.candidates[need.name], need.length) for need in needs),
        ]
        for name, members, length in parties:
            unbroken = min(length, time) if length is not None else 0 if pausable else time
            if thousandths(unbroken) > (longest := max(self._weekly[member].longest for member in members)):
                remedy = "shorten its `for`" if length is not None else "make it pausable, split it"
                remedy += ", hold the resource only `for` the start" * (length is None and name != machine)
                return (
                    f"it needs {quoted(name)} for {self._text.work(unbroken)} without a break, but the longest open "
                    f"stretch is {self._text.work(from_thousandths(longest))}; {remedy}, or lengthen the hours"
                )
        names = " and ".join(quoted(name) for name, members, _ in parties if self._weekly[members[0]].is_weekly)
        if self._sure_crew(machine, 0, needs, True):
            remedy = "change the hours" if pausable else "make it pausable, split it, or change the hours"
            return f"{names} are never open together for long enough; {remedy}"
        return f"the hours of {names} never meet; change the hours or the needs"


def _holds(calendars: Mapping[str, Calendar], machine: str, needs: Sequence[Need], crew: Sequence[str]) -> list[Hold]:
    lengths = (None if need.length is None else thousandths(need.length) for need in needs)
    return [(calendars[machine], None), *zip(map(calendars.__getitem__, crew), lengths, strict=False)]


def _can_be_staffed(candidates: Sequence[set[str]]) -> bool:
    """Whether each need can have a resource of its own, by augmenting paths."""
    serves: dict[str, int] = {}

    def staff(need: int, seen: set[str]) -> bool:
        for name in sorted(candidates[need], key=serves.__contains__):
            if name not in seen:
                seen.add(name)
                if name not in serves or staff(serves[name], seen):
                    serves[name] = need
                    return True
        return False

    return all(staff(need, set()) for need in range(len(candidates)))
