"""The kinds of kernel. With NUMBA_DISABLE_JIT=1 each is a plain Python function."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np

from .cache import KernelCache
from .internals.dispatch import inner_kernel, stored_kernel

Function = TypeVar("Function", bound=Callable[..., Any])
Array = Any
"""A NumPy array inside a kernel, where NumPy's own type stubs do not describe Numba's rules."""
# Casts inside kernels. An unsigned index spares Numba's test for a negative one.
unsigned: Callable[[Any], int] = cast(Any, np.uint32)
signed: Callable[[Any], int] = cast(Any, np.int64)
# For a sum that serves only as an index. It cannot wrap round, so the processor's addressing can do the adding.
address: Callable[[Any], int] = cast(Any, np.uint64)

COMPILED = not numba.config.DISABLE_JIT


def as_python(function: Function) -> Function:
    """Like compiled code, it lets integers wrap round and floats overflow without a word."""
    return np.errstate(all="ignore")(function)


def _inner(function: Function, **inlining: Any) -> Function:
    return inner_kernel(function, as_python(function), **inlining) if COMPILED else as_python(function)


def kernel(function: Function) -> Function:
    """Compiled into the kernels that call it. Called from Python, it runs as Python."""
    return _inner(function)


def inline(function: Function) -> Function:
    """A small kernel that is merged into its callers."""
    return _inner(function, forceinline=True)


def view(function: Function) -> Function:
    """A kernel that returns part of an array. Without reference counts, Numba allows that only in line."""
    return _inner(function, inline="always")


def entry(function: Function) -> Function:
    """A kernel that is compiled for Python to call. It is cached on disk, with everything that it calls."""
    return stored_kernel(function, KernelCache()) if COMPILED else as_python(function)
