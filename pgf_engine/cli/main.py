"""The start and the end of the `pgf` command. It imports little, to be ready for Ctrl+C at once."""

import _thread
import errno
import gc
import io
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import TextIO

# Exit statuses, as a shell gives them for SIGINT and SIGPIPE.
_INTERRUPTED, _PIPE_CLOSED = 130, 141
_STREAM_ERRORS = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EIO, errno.EBADF)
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
    except BaseException as error:
        # A library may have turned the interruption into another error.
        if not interrupted:
            if not isinstance(error, Exception):
                raise
            status = _after_unexpected(error)
    if interrupted:
        _leave_now()
    gc.freeze()  # spares a last search for garbage
    return status


def _after_unexpected(error: Exception) -> int:
    """Tell of an error that no command foresaw. Python would exit with 1, which means "invalid" here."""
    import traceback

    is_of_a_stream = isinstance(error, OSError) and error.errno in _STREAM_ERRORS and not error.filename
    with suppress(OSError):
        if isinstance(error, OSError) and is_of_a_stream:
            print(f"pgf: the output could not be written: {error.strerror}", file=sys.stderr, flush=True)
        else:
            traceback.print_exception(error)
            print(
                "pgf: this is a fault in the program, and says nothing of the graph",
                file=sys.stderr,
                flush=True,
            )
    for stream in (sys.stdout, sys.stderr):
        with suppress(AttributeError):
            _flush_or_drop(stream)
    return 2


def _flush_or_drop(stream: TextIO) -> None:
    """Python flushes again as it exits, and would complain and change the status."""
    try:
        stream.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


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
    from pgf_engine.jit import kernels

    kernels.once_loaded = kernels.LARGE // 10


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
        _flush_or_drop(sys.stdout)
        return _PIPE_CLOSED
    finally:
        kernels.while_compiling = notice
    return status
