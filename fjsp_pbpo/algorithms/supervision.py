"""Keeping the time and hearing Ctrl-C, while the search goes on in another thread."""

import atexit
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
from weakref import WeakKeyDictionary

from .run import Run

_POLL_SECONDS = 0.1
# How long a solver may take to notice a stop before we answer without it.
_GRACE_SECONDS = 0.25
_STRAGGLER_SECONDS = 60
_searches: WeakKeyDictionary[threading.Thread, Run] = WeakKeyDictionary()


def _search_thread_name() -> str:
    return f"fjsp-search-{threading.get_ident()}"


@contextmanager
def at_first_ctrl_c(action: Callable[[], None]) -> Iterator[None]:
    """The first Ctrl-C only calls this; a second raises as usual. A program's own handler is left alone."""
    is_main = threading.current_thread() is threading.main_thread()
    if not is_main or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return

    def handle(*_: object) -> None:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        action()

    signal.signal(signal.SIGINT, handle)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)


def supervise(run: Run, search: Callable[[], None], show_progress: Callable[[], None]) -> None:
    outcome: Future[None] = Future()

    def work() -> None:
        try:
            search()
            outcome.set_result(None)
        except BaseException as error:
            outcome.set_exception(error)

    deadline = run.budget.seconds or float("inf")
    thread = threading.Thread(target=work, name=_search_thread_name(), daemon=True)
    _searches[thread] = run
    try:
        thread.start()
        while not outcome.done() and not run.stopped and run.elapsed < deadline:
            wait([outcome], min(_POLL_SECONDS, max(0, deadline - run.elapsed)))
            show_progress()
    finally:
        run.stop()
    while not wait([outcome], _GRACE_SECONDS).done and run.best is None:
        pass
    if outcome.done():
        outcome.result()


def wait_for_straggler() -> None:
    """A solver that was slow to stop would share its core with this thread's next run."""
    for thread in threading.enumerate():
        if thread.name == _search_thread_name():
            thread.join(_STRAGGLER_SECONDS)


@atexit.register
def _end_searches() -> None:
    """Python ends a daemon thread when it next wants the interpreter, which inside OR-Tools aborts the process."""
    for thread, run in list(_searches.items()):
        run.stop()
        if thread.is_alive():
            thread.join(_STRAGGLER_SECONDS)
