"""Copies of the engine's modules that count their own steps, so that the real ones need no counters.

A step is a function call or a turn of a loop or comprehension. Kernels are compiled with their counters.
"""

import ast
import sys
from collections.abc import Callable, Sequence
from importlib.util import find_spec
from pathlib import Path
from types import FunctionType, ModuleType
from typing import Any

import numba
import numpy as np
from numba.extending import intrinsic, overload, register_jitable

import pgf_engine.jit.compiler  # noqa: F401 - it gives numba the kernels' allocators

_compiled_steps = np.zeros(1, np.int64)
_interpreted_steps = 0


def steps() -> int:
    """The number of steps that all counting copies have taken so far."""
    return _interpreted_steps + int(_compiled_steps[0])


def _step() -> bool:
    """Count one step. It returns True so that it can stand as a condition in a comprehension."""
    global _interpreted_steps
    _interpreted_steps += 1
    return True


@intrinsic
def _increment(_: Any) -> Any:
    """The compiled form of `_step`. numba takes a global array as constant, so this writes by address."""

    def generate(context: Any, builder: Any, *_: Any) -> Any:
        one = context.get_constant(numba.int64, 1)
        address = context.get_constant(numba.uintp, _compiled_steps.ctypes.data)
        counter = builder.inttoptr(address, one.type.as_pointer())
        builder.store(builder.add(builder.load(counter), one), counter)
        return context.get_dummy_value()

    return numba.void(), generate


overload(_step)(lambda: lambda: _increment())


class _UncachedKernel:
    """A stand-in for `Kernel` that always compiles, and never caches.

    The counter's address is in the machine code, so that code must not outlive this process.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        self._compiled = numba.njit(function)

    def sized(self, _: int) -> Any:
        return self._compiled


def _with_steps(source: str) -> ast.Module:
    """Parse a module, add a `_step()` to each function, loop and comprehension, and swap its `Kernel`."""
    tree, step = ast.parse(source), ast.parse("_step()", mode="eval").body
    for node in list(ast.walk(tree)):
        if isinstance(node, ast.FunctionDef) and node.name.startswith("_prefetch"):
            continue  # a hint to the processor is no step of the algorithm
        if isinstance(node, ast.FunctionDef | ast.For | ast.While):
            node.body.insert(0, ast.Expr(step))
        elif isinstance(node, ast.comprehension):
            node.ifs.insert(0, step)
        elif isinstance(node, ast.ImportFrom) and node.module == "pgf_engine.jit.kernels":
            node.module, node.names = __name__, [ast.alias("_UncachedKernel", "Kernel")]
    return ast.fix_missing_locations(tree)


def counting_copies(names: Sequence[str]) -> list[ModuleType]:
    """Load a counting copy of each named module. Each copy imports from the copies before it."""
    paths = {name: Path(find_spec(name).origin) for name in names}
    originals, copies = {name: sys.modules.get(name) for name in names}, []
    for name, path in paths.items():
        sys.modules[name] = copy = ModuleType(name)
        copy._step = _step
        exec(compile(_with_steps(path.read_text(encoding="utf-8")), path, "exec"), vars(copy))
        for value in vars(copy).values():
            if isinstance(value, FunctionType) and value.__module__ == name:
                register_jitable(value)
        copies.append(copy)
    for name, original in originals.items():
        if original:
            sys.modules[name] = original
        else:
            del sys.modules[name]
    return copies
