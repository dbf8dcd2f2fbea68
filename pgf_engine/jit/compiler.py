"""All that knows of numba. It is imported only when a kernel first meets a large input."""

import hashlib
import mmap
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, suppress
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils, event
from numba.extending import intrinsic, overload, register_jitable

from pgf_engine.jit import allocation

_ALLOCATORS = {
    allocation.new_indices: np.int32,
    allocation.new_naturals: np.uint32,
    allocation.new_floats: np.float64,
    allocation.new_flags: np.bool_,
}
_HUGE_PAGE = 1 << 21
_known: set[Callable[..., object]] = {*_ALLOCATORS, allocation.prefetch}


def dispatcher_for(function: Any) -> Any:
    used = _used_by(function)
    for helper in (value for value in used[1:] if isinstance(value, FunctionType) and value not in _known):
        # Reference counts cost more than a small function's own work, so only one that allocates has them.
        allocates = any(value in _ALLOCATORS for value in _used_by(helper))
        register_jitable(error_model="numpy", forceinline=True, _nrt=allocates)(helper)
        _known.add(helper)
    # numba notices a change only in the kernel's own file, so the folder's name covers all that it uses.
    files = dict.fromkeys([__file__, *(value.__code__.co_filename for value in used if callable(value))])
    numbers = repr([value for value in used if not callable(value)]).encode()
    digest = hashlib.sha256(b"".join([numbers, *(Path(file).read_bytes() for file in files)])).hexdigest()[
        :16
    ]
    dispatcher, config = numba.njit(nogil=True, error_model="numpy")(function), numba.config
    theirs, config.CACHE_DIR = config.CACHE_DIR, str(Path(config.CACHE_DIR or _cache_folder(), digest))
    with suppress(RuntimeError):  # with nowhere to write, it compiles in each run
        dispatcher.enable_caching()
    config.CACHE_DIR = theirs
    return dispatcher


def prepare(
    dispatcher: Any, arguments: tuple[object, ...], notice: Callable[[], AbstractContextManager[object]]
) -> None:
    """Load it for these arguments from the cache, or else compile it under the notice."""
    if (signature := tuple(map(numba.typeof, arguments))) in dispatcher.overloads:
        return

    class Teller(event.Listener):  # type: ignore[misc]
        told = False

        def on_start(self, _: object) -> None:
            if not self.told:
                self.told = True
                stack.enter_context(notice())

        def on_end(self, _: object) -> None:
            pass

    with ExitStack() as stack, event.install_listener("numba:compile", Teller()):
        try:
            dispatcher.compile(signature)
        except OSError:  # the cache could not be written, but the code is there
            if signature not in dispatcher.overloads:
                raise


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
    folder = os.environ.get("XDG_CACHE_HOME") or usual or "~/.cache"
    return Path(os.path.expanduser(folder), "pgf-editor")  # noqa: PTH111 - Path's own raises with no home


def _allocator(kind: Any) -> Any:
    """As numpy does and numba does not, ask for huge pages: they halve the cost of a random access."""
    advice, types = getattr(mmap, "MADV_HUGEPAGE", None), numba.types
    madvise = types.ExternalFunction("madvise", types.intc(types.intp, types.intp, types.intc))

    def plain(count: int, value: Any) -> Any:
        return np.full(count, value, kind)

    def advised(count: int, value: Any) -> Any:
        array = np.empty(count, kind)
        if array.nbytes >= 2 * _HUGE_PAGE:
            skipped = -np.intp(array.ctypes.data) % _HUGE_PAGE
            madvise(np.intp(array.ctypes.data) + skipped, array.nbytes - skipped, advice)
        array.fill(value)
        return array

    return plain if advice is None else advised


def _fetch(_: Any, array: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(array)(context, builder, arguments[0]).data
        address = builder.bitcast(builder.gep(data, [arguments[1]]), cgutils.voidptr_t)
        kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, *[cgutils.int32_t] * 3])
        call = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        builder.call(call, [address, *map(cgutils.int32_t, (0, 3, 1))])  # to read, into every cache, as data
        return context.get_dummy_value()

    return numba.types.void(array, numba.types.intp), generate


def _provide(function: Any, compiled: Any, **options: Any) -> None:
    overload(function, strict=False, jit_options=options)(lambda *_: compiled)


for _function, _kind in _ALLOCATORS.items():
    _provide(_function, _allocator(_kind))
_fetch_now = intrinsic(_fetch)
_provide(allocation.prefetch, lambda array, index: _fetch_now(array, index), _nrt=False, forceinline=True)
