"""Sizes past which input is refused. docs/limits.md lists them for users."""

from .errors import InputError

OPERATIONS = 50_000
MACHINES = 2_000
MACHINE_CHOICES = 500_000
SETUP_CELLS = 20_000_000
NAME_LENGTH = 200
# In thousandths, and summed over every variable of a CP-SAT model, this still fits 64 bits.
TOTAL_TIME = 10**10
LINKS = 200_000
RESOURCES = 2_000
NEEDS = 20
RESOURCE_CHOICES = 5_000_000
MATCHED_PAIRS = 4_000_000
CREWS = 20_000
SHIFTS = 100_000
FIRST_YEAR = 1_901
LAST_YEAR = 2_999
# With LAST_YEAR, this keeps every moment of a dated schedule among the dates that Python and spreadsheets have.
DATED_YEARS = 1_500
PAUSED_YEARS = 10
# Counted in its smallest step. A float holds every whole number up to this, so bounds stay exact.
WEIGHTED_SUM = 10**15

FILE_BYTES = 32 * 2**20
WORKBOOK_BYTES = 128 * 2**20
VALUES = 2_000_000
TABLE_CELLS = 5_000_000
NESTING = 30
BASE_CHAIN = 20

POPULATION = 100_000
POPULATION_CELLS = 100_000_000
WORKERS = 1_024
RUNS = 1_000_000
MIP_PAIRS = 300_000


def refuse_above(limit: int, count: float, what: str) -> None:
    if count > limit:
        raise InputError(f"too many {what}: the limit is {limit:,}")
