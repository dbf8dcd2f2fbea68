"""Hot loops, written once: Python runs them on small inputs, and numba compiles them for large ones.

A kernel is a function on C-contiguous arrays and numbers, in the part of Python that numba knows. It may call
plain functions of the same kind, and allocates with `new_indices` and its kin. Interpreted, it gets
memoryviews for arrays, since their items are Python's own numbers and three times as quick as numpy's. So it
should only index, slice in one dimension, and take `len`.
"""

import os
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any, Generic, ParamSpec, TypeVar

import numpy as np

from pgf_engine.arrays import Flags, Floats, Indices

P = ParamSpec("P")
R = TypeVar("R")

LARGE = 30_000
"""From this size on, interpreting takes longer than loading numba."""

while_compiling: Callable[[], AbstractContextManager[object]] = nullcontext
"""A front end may replace this, to tell the user of a first compilation, which takes seconds."""

_lock = threading.RLock()
_made_jitable: set[Callable[..., object]] = set()


def new_indices(count: int, value: int = 0) -> Indices:
    return np.full(count, value, np.int32).data  # type: ignore[return-value]


def new_floats(count: int, value: float = 0.0) -> Floats:
    return np.full(count, value, np.float64).data  # type: ignore[return-value]


def new_flags(count: int, value: bool = False) -> Flags:
    return np.full(count, value, np.bool_).data  # type: ignore[return-value]


def grown(indices: Indices, count: int) -> Indices:
    """The array itself if it has so many places, and else a longer copy."""
    if count <= len(indices):
        return indices
    longer = new_indices(2 * count, 0)
    for i in range(len(indices)):
        longer[i] = indices[i]
    return longer


class Kernel(Generic[P, R]):
    def __init__(self, function: Callable[P, R]) -> None:
        self._function, self.__doc__ = function, function.__doc__
        self._compiled: Any = None

    def sized(self, size: int) -> Callable[P, R]:
        """The way to run it for so many edges, or as much work. Once compiled, it stays so."""
        return self._run_compiled if size >= LARGE or self._compiled else self._interpret

    def _interpret(self, *arguments: Any, **_: Any) -> Any:
        result = self._function(*(a.data if isinstance(a, np.ndarray) else a for a in arguments))  # type: ignore[call-arg,arg-type]
        return tuple(map(_unviewed, result)) if isinstance(result, tuple) else _unviewed(result)

    def _run_compiled(self, *arguments: Any, **_: Any) -> Any:
        with _lock:
            import numba

            dispatcher = self._compiled or _dispatcher(self._function)
            signature = tuple(map(numba.typeof, arguments))  # type: ignore[attr-defined]
            if signature not in dispatcher.overloads:
                with _telling_of_compilation():
                    dispatcher.compile(signature)
            self._compiled = dispatcher
        return dispatcher(*arguments)


def _unviewed(value: object) -> object:
    return np.asarray(value) if isinstance(value, memoryview) else value


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def together(size: int, tasks: Sequence[Callable[[], R]]) -> list[R]:
    """Run them on all cores if they are large. Compiled kernels and numpy let go of the interpreter's lock."""
    if size < LARGE or core_count() == 1:
        return [task() for task in tasks]
    from concurrent.futures import ThreadPoolExecutor

    threads = ThreadPoolExecutor(min(core_count(), len(tasks)))
    try:
        return list(threads.map(lambda task: task(), tasks))
    finally:
        threads.shutdown(wait=False, cancel_futures=True)


def _telling_of_compilation() -> AbstractContextManager[object]:
    """numba reports when it starts to compile, and does not when it finds the kernel in its cache."""
    from numba.core.event import Listener, install_listener

    class Teller(Listener):
        depth, notice = 0, nullcontext[object](None)

        def on_start(self, event: object) -> None:
            self.depth += 1
            if self.depth == 1:
                self.notice = while_compiling()  # type: ignore[assignment]
                self.notice.__enter__()

        def on_end(self, event: object) -> None:
            self.depth -= 1
            if not self.depth:
                self.notice.__exit__(None, None, None)

    return install_listener("numba:compile", Teller())  # type: ignore[no-untyped-call,no-any-return]


def _dispatcher(function: Any) -> Any:
    import hashlib

    import numba
    from numba.extending import overload, register_jitable

    if not _made_jitable:
        overload(new_indices)(lambda count, value=0: lambda count, value=0: np.full(count, value, np.int32))
        overload(new_floats)(
            lambda count, value=0.0: lambda count, value=0.0: np.full(count, value, np.float64)
        )
        overload(new_flags)(
            lambda count, value=False: lambda count, value=False: np.full(count, value, np.bool_)
        )
        _made_jitable.update((new_indices, new_floats, new_flags))
    used = _used_by(function)
    for helper in (value for value in used if isinstance(value, FunctionType) and value not in _made_jitable):
        register_jitable(error_model="numpy", nogil=True, forceinline=True)(helper)
        _made_jitable.add(helper)
    # numba notices a change only in the kernel's own file, so the folder's name covers all that it uses.
    sources = (Path(v.__code__.co_filename).read_bytes() if callable(v) else repr(v).encode() for v in used)
    digest = hashlib.sha256(b"".join(sources)).hexdigest()[:16]
    dispatcher = numba.njit(nogil=True, error_model="numpy")(function)
    config: Any = numba.config  # type: ignore[attr-defined]
    theirs, config.CACHE_DIR = config.CACHE_DIR, str(Path(config.CACHE_DIR or _cache_folder(), digest))
    try:
        dispatcher.enable_caching()
    except RuntimeError:
        pass  # with nowhere to write, it compiles in each run
    finally:
        config.CACHE_DIR = theirs
    return dispatcher


def _used_by(function: Any) -> list[Any]:
    """The function, and the functions and numbers that it names, directly or not."""
    used = [function]
    for user in (value for value in used if isinstance(value, FunctionType)):
        for value in map(user.__globals__.get, _names_in(user.__code__)):
            if isinstance(value, int | float | tuple) or (
                isinstance(value, FunctionType) and value not in used
            ):
                used.append(value)
    return used


def _names_in(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        yield from _names_in(constant) if isinstance(constant, CodeType) else ()


def _cache_folder() -> Path:
    usual = {"win32": os.environ.get("LOCALAPPDATA"), "darwin": "~/Library/Caches"}.get(sys.platform)
    return Path(os.path.expanduser(os.environ.get("XDG_CACHE_HOME") or usual or "~/.cache"), "pgf-editor")  # noqa: PTH111
