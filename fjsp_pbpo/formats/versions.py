"""The names and newest versions of the stored formats."""

import re
from typing import NamedTuple

from ..model.errors import InputError, quoted
from ..model.instance import Instance
from ..model.rules import lab_keys_of
from ..model.schedule import Schedule


class Format(NamedTuple):
    kind: str
    version: int

    def __str__(self) -> str:
        return f"{self.kind}/{self.version}"

    def written_as(self, has_lab_keys: bool) -> str:
        """Only a file that needs version 2 gets it, so that an older release refuses no more than it must."""
        return f"{self.kind}/{2 if has_lab_keys else 1}"

    def check(self, found: object, place: str) -> None:
        """Refuse a file that names another format, or a newer version of this one."""
        match = re.fullmatch(rf"{self.kind}/([0-9]{{1,9}})", str(found).strip())
        if not match or int(match[1]) < 1:
            raise InputError(f"{place}: expected the format {self}, not {quoted(found)}")
        if int(match[1]) > self.version:
            raise InputError(f"{place}: {found} is newer than this release reads ({self}); upgrade fjsp")


INSTANCE = Format("fjsp-instance", 2)
SCHEDULE = Format("fjsp-schedule", 2)
EXPERIMENT = Format("fjsp-experiment", 1)


def needs_version_2(instance: Instance, schedule: Schedule) -> bool:
    return schedule.now is not None or bool(lab_keys_of(instance))
