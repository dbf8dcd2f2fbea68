"""A searching process, as its parent sees it."""

import os
import pickle
import subprocess
import sys
from contextlib import suppress
from queue import SimpleQueue
from threading import Thread

Message = tuple["Child", object]


class Child:
    """A handle on a process that runs `worker`.

    A thread puts the process's replies in the mailbox, and an EOFError once it has ended.
    """

    def __init__(self, mailbox: "SimpleQueue[Message]") -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "pgf_engine.search.processes.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ
            | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path)), "OPENBLAS_NUM_THREADS": "1"},
            start_new_session=True,  # Ctrl+C is for the parent, which then ends its children
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self._listener = Thread(target=self._listen, args=(mailbox,), daemon=True)
        self._listener.start()

    def _listen(self, mailbox: "SimpleQueue[Message]") -> None:
        assert self._process.stdout
        with self._process.stdout as replies, suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                mailbox.put((self, pickle.load(replies)))
        mailbox.put((self, EOFError()))

    def send(self, message: object) -> None:
        assert self._process.stdin
        with suppress(OSError):  # if it has died, the mailbox tells
            pickle.dump(message, self._process.stdin)
            self._process.stdin.flush()

    def kill(self) -> None:
        assert self._process.stdin
        self._process.kill()
        self._process.wait()
        self._listener.join()
        with suppress(OSError):
            self._process.stdin.close()
