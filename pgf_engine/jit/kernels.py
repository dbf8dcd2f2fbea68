"""Hot loops, written once: Python runs them on small inputs, and numba compiles them for large ones.

A kernel is a function on C-contiguous arrays and numbers, in the part of Python that numba knows. It may call
plain functions of the same kind, and allocates with `allocation`. Interpreted, it gets memoryviews for
arrays, since their items are Python's own numbers and much quicker than numpy's. So it should only index,
slice in one dimension, and take `len`.
"""

import os
import threading
import warnings
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from functools import cache
from typing import Any, Generic, ParamSpec, TypeVar

import numpy as np

from pgf_engine.optional import NO_COMPILER

P = ParamSpec("P")
R = TypeVar("R")

LARGE = 20_000
"""The number of edges from which kernels are compiled: interpreting would take longer than loading numba."""

once_loaded = 0
"""If set, the same once numba is loaded. It is for a front end that can wait for a first compilation."""

while_compiling: Callable[[], AbstractContextManager[object]] = nullcontext
"""A front end may replace this, to tell the user of a first compilation, which takes seconds."""

_lock = threading.RLock()
_ready: set[object] = set()


class Kernel(Generic[P, R]):
    """A decorator for a function that can run interpreted or compiled. Call it as `kernel.sized(n)(...)`."""

    def __init__(self, function: Callable[P, R]) -> None:
        self._function, self.__doc__ = function, function.__doc__
        self._dispatcher: Any = None
        self._sealed = 0
        """How many of its compiled forms have checksums in the cache."""

    def sized(self, size: int) -> Callable[P, R]:
        """Return the function to call for an input of `size` edges, or of as much work.

        That is the compiled form if the input is large, or if that form is loaded already.
        """
        is_worth = size >= LARGE or self in _ready or (_ready and size >= once_loaded > 0)
        return self._run_compiled if is_worth else self._interpret

    def _interpret(self, *arguments: Any, **_: Any) -> Any:
        function: Any = self._function
        result = function(*(a.data if isinstance(a, np.ndarray) else a for a in arguments))
        return tuple(map(_unviewed, result)) if isinstance(result, tuple) else _unviewed(result)

    def _run_compiled(self, *arguments: Any, **_: Any) -> Any:
        if self not in _ready:
            with _lock:
                if not _can_compile():
                    return self._interpret(*arguments)
                from pgf_engine.jit import compiler

                if not self._dispatcher:
                    self._dispatcher, self._folder = compiler.dispatcher_for(self._function)
                compiler.prepare(self._dispatcher, arguments, while_compiling)
                self._seal()
                _ready.add(self)
        result = self._dispatcher(*arguments)
        self._seal()  # other types of arguments are compiled by the call
        return result

    def _seal(self) -> None:
        if self._sealed != (forms := len(self._dispatcher.overloads)):
            from pgf_engine.jit.cache import seal

            self._sealed = forms
            seal(self._folder)


@cache
def _can_compile() -> bool:
    try:
        from pgf_engine.jit.compiler import is_enabled
    except ImportError as error:
        warnings.warn(f"{NO_COMPILER} ({error})", RuntimeWarning, stacklevel=1)
        return False
    return is_enabled()


def _unviewed(value: object) -> object:
    """Turn a memoryview that an interpreted kernel returns back into an array."""
    return np.asarray(value) if isinstance(value, memoryview) else value


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def together(size: int, tasks: Sequence[Callable[[], R]]) -> list[R]:
    """Run independent tasks and return their results in order, on several threads if `size` is large.

    Threads help because compiled kernels and numpy let go of the interpreter's lock.
    """
    if size < LARGE or min(core_count(), len(tasks)) < 2:
        return [task() for task in tasks]
    from concurrent.futures import ThreadPoolExecutor

    threads = ThreadPoolExecutor(min(core_count(), len(tasks)))
    try:
        return list(threads.map(lambda task: task(), tasks))
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
