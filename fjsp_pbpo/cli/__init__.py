"""The `fjsp` command. Each command imports what it needs only when it runs, so that start-up is quick."""

import gc
import os
import sys
import threading
from typing import Any, NoReturn

import click

from .._version import __version__
from ..model.errors import InputError, SolveError
from . import bench, check, completion, convert, fetch, generate, listing, replan, report, solve
from .terminal import FAILED, INTERRUPTED, UNUSABLE, prepare_streams, tell

_OBJECTS_BETWEEN_COLLECTIONS = 200_000


class _Commands(click.Group):
    def invoke(self, context: click.Context) -> Any:
        try:
            return super().invoke(context)
        except KeyboardInterrupt:
            tell("Interrupted.")
            sys.exit(INTERRUPTED)
        except BrokenPipeError:
            raise  # click ends quietly when the reader of a pipe has gone
        except (InputError, OSError) as error:
            _fail(error, UNUSABLE)
        except SolveError as error:
            _fail(error, FAILED)
        except MemoryError:
            _fail("out of memory", FAILED)


def _fail(error: object, status: int) -> NoReturn:
    tell(f"Error: {error}")
    sys.exit(status)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="fjsp", message="%(prog)s %(version)s")
def fjsp() -> None:
    """Flexible job shop scheduling with operations that must run together.

    Try `fjsp solve lab-week -o schedule.html`, or `fjsp bench quick`.
    """


for module in solve, replan, check, convert, bench, report, generate, listing, fetch, completion:
    fjsp.add_command(module.command)


def main() -> None:
    prepare_streams()
    # Nothing here gains from BLAS threads, and starting them costs time and memory.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Importing makes many objects and hardly any garbage, so frequent collections only slow start-up.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        fjsp(prog_name="fjsp")
    except SystemExit as leaving:
        # A solver that is slow to stop would hold up the exit, though its schedule has been delivered.
        # A download that is still inside OpenSSL would crash it.
        if any(thread.name.startswith("fjsp-") for thread in threading.enumerate()):
            sys.stdout.flush()
            os._exit(int(leaving.code or 0))
        gc.freeze()  # spares the interpreter its last search for garbage
        raise
