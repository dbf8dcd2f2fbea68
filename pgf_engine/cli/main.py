"""The start and the end of the `pgf` command. It imports little, to be ready for Ctrl+C at once."""

import _thread
import gc
import io
import os
import signal
import sys
from collections.abc import Sequence

# Exit statuses, as a shell gives them for SIGINT and SIGPIPE.
_INTERRUPTED, _PIPE_CLOSED = 130, 141
# Parameters of glibc's mallopt.
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8


def main(arguments: Sequence[str] | None = None) -> int:
    """Run `pgf`, and return its exit status.

    Without `arguments` it takes those of the process, and also sets the process's signal handler and
    allocator.
    """
    return _as_program() if arguments is None else _run(arguments)


def _as_program() -> int:
    """Run as the whole process, so that Ctrl+C ends it at once and with no traceback."""
    interrupted = False

    def interrupt(*_: object) -> None:
        nonlocal interrupted
        interrupted = True
        raise KeyboardInterrupt

    def unraisable(event: "sys.UnraisableHookArgs") -> None:
        """Repeat a Ctrl+C that fell in a callback from the compiler, where it would be printed and lost."""
        if not interrupted:
            sys.__unraisablehook__(event)
        elif event.exc_type is KeyboardInterrupt:
            _thread.start_new_thread(_thread.interrupt_main, ())

    try:
        if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            signal.signal(signal.SIGINT, interrupt)
        sys.unraisablehook = unraisable
        _tune_process()
        status = _run(sys.argv[1:])
        signal.signal(signal.SIGINT, signal.SIG_IGN)
    except BaseException:
        # A library may have turned the interruption into another error.
        if not interrupted:
            raise
    if interrupted:
        _leave_now()
    gc.freeze()  # spares a last search for garbage
    return status


def _tune_process() -> None:
    # Nothing here gains from BLAS threads, which take time to start and reserve much memory.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(100_000)  # imports and large graphs make many objects, and little garbage
    if sys.platform == "linux":
        import ctypes

        # glibc would keep freed arrays of up to 32 MB, and reserve 64 MB for each thread.
        if mallopt := getattr(ctypes.CDLL(None), "mallopt", None):
            mallopt(_M_MMAP_THRESHOLD, 4 << 20)
            mallopt(_M_TRIM_THRESHOLD, 16 << 20)
            mallopt(_M_ARENA_MAX, 2)


def _leave_now() -> None:
    """Exit after Ctrl+C, without Python's wait for the threads that still compute or compile.

    Files and worker processes have been tidied up by now.
    """
    try:
        sys.stderr.flush()
    finally:
        os._exit(_INTERRUPTED)


def _run(arguments: Sequence[str]) -> int:
    """Run the subcommand, and turn the errors that a user can cause into a message and an exit status."""
    from pgf_engine.cli.arguments import command_of, parse_arguments
    from pgf_engine.cli.progress import PROGRESS
    from pgf_engine.cli.report import warn
    from pgf_engine.errors import PGFError
    from pgf_engine.jit import kernels

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    options, notice = parse_arguments(arguments), kernels.while_compiling
    kernels.while_compiling = PROGRESS.compiling
    try:
        with PROGRESS.running():
            status = command_of(options)(options)
        sys.stdout.flush()
    except PGFError as error:
        warn(str(error))
        return 2
    except MemoryError:
        warn("There is not enough memory for this graph")
        return 2
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        # Python flushes again as it exits, and would complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _PIPE_CLOSED
    finally:
        kernels.while_compiling = notice
    return status
