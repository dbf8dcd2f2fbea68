"""Share out questions among child processes, and hold each to its time limit."""

import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from queue import Empty, SimpleQueue
from typing import Self, TypeVar

from pgf_engine.jit.kernels import core_count
from pgf_engine.search.model import Answer, Question, Verdict, out_of_time
from pgf_engine.search.processes.child import Child, Message

T = TypeVar("T")
Progress = Callable[[float, Answer | None], object]
"""A callback that is given the seconds spent on the oldest open question, and its best answer so far. It may
raise to cancel, or return True to accept that answer."""

_TICK = 0.05
_ALONE = 0.3  # seconds before idle cores join in; an easy question gets the same answer every time
_GRACE = 0.2  # for a child to give up a job, before it is killed
_WINDOW = 500  # for each core, how many questions may be answered ahead of a slow one
_MOST_DEATHS = 2


@dataclass(eq=False)
class _Task:
    """The state of one question in the pool.

    `lanes` counts the children that have been set to work on it, and `deaths` those that died at it.
    """

    question: Question | None
    started: float | None = None
    lanes: int = 0
    deaths: int = 0
    best: Answer | None = None
    done: bool = False
    children: list[Child] = field(default_factory=list)


class Pool:
    """A set of child processes that answer questions. Leaving its `with` block ends every child.

    Each child takes a question of its own, and idle ones join a slow question with other seeds.
    """

    def __init__(self, jobs: int | None = None) -> None:
        self._size = jobs or core_count()
        self._mailbox: SimpleQueue[Message] = SimpleQueue()
        self._starting: set[Child] = set()
        self._idle: list[Child] = []
        self._working: dict[Child, _Task] = {}
        self._stopping: dict[Child, float] = {}
        self._waiting = deque[_Task]()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        for child in self._children():
            self._bury(child)
        self._waiting.clear()

    def answer(self, question: Question, progress: Progress | None = None) -> Answer:
        ((_, answer),) = self.answer_all([(None, question)], progress)
        assert answer
        return answer

    def answer_all(
        self, items: Iterable[tuple[T, Question | None]], progress: Progress | None = None
    ) -> Iterator[tuple[T, Answer | None]]:
        """Yield each item's tag with its answer, in order, reading only a bounded way ahead.

        An item with no question gets the answer None.
        """
        source, window, more = iter(items), deque[tuple[T, _Task]](), True
        while more or window:
            while more and len(self._waiting) < self._size and len(window) < _WINDOW * self._size:
                if (item := next(source, None)) is None:
                    more = False
                    break
                window.append((item[0], task := _Task(item[1], done=item[1] is None)))
                self._waiting += [] if task.done else [task]
                if window[0][1].done:
                    break
            self._assign()
            if window and not window[0][1].done:
                self._listen()
                oldest = window[0][1]
                spent = time.monotonic() - oldest.started if oldest.started else 0.0
                if progress and not oldest.done and progress(spent, oldest.best) and oldest.best:
                    self._finish(oldest)
            while window and window[0][1].done:
                tag, task = window.popleft()
                yield tag, task.best

    def _children(self) -> list[Child]:
        return [*self._starting, *self._idle, *self._working, *self._stopping]

    def _assign(self) -> None:
        """Start children as needed, and give each idle one a waiting question, or else a slow one."""
        now = time.monotonic()
        slow = [task for task in self._working.values() if now - (task.started or now) > _ALONE]
        wanted = self._size if slow else min(self._size, len(self._working) + len(self._waiting))
        for _ in range(wanted - len(self._children())):
            self._starting.add(Child(self._mailbox))
        while self._idle and (self._waiting or slow):
            task = (
                self._waiting.popleft() if self._waiting else min(slow, key=lambda task: len(task.children))
            )
            task.started = task.started or now
            task.children.append(child := self._idle.pop())
            self._working[child] = task
            child.send((task.question, task.lanes))
            task.lanes += 1

    def _listen(self) -> None:
        """Handle the replies that arrive within a tick, then enforce the time limits."""
        with suppress(Empty):
            self._receive(*self._mailbox.get(timeout=_TICK))
            while True:
                self._receive(*self._mailbox.get_nowait())
        now = time.monotonic()
        for task in set(self._working.values()):
            if task.question and now - (task.started or now) >= task.question.goal.timeout:
                self._finish(task, out_of_time(task.question.goal))
        for child in [child for child, deadline in self._stopping.items() if now > deadline]:
            self._bury(child)

    def _receive(self, child: Child, message: object) -> None:
        """Handle a child's message: an answer, an error, None if it is now idle, or EOFError if it died."""
        task = self._working.get(child)
        if child not in self._children():
            return
        if isinstance(message, EOFError):
            if child in self._starting:
                raise RuntimeError("the search process could not start; its reason is on standard error")
            self._bury(child)
            if task:
                self._recover(task, child)
        elif isinstance(message, Exception):
            raise message
        elif message is None:
            if task and task.question:  # the child keeps the time too, as our caller may hold us up
                self._finish(task, out_of_time(task.question.goal))
            self._starting.discard(child)
            self._stopping.pop(child, None)
            self._idle.append(child)
        elif task and isinstance(message, Answer):
            if not task.best or message.final or len(message.crossings) < len(task.best.crossings):
                task.best = message
            if message.final:
                self._finish(task)

    def _recover(self, task: _Task, dead: Child) -> None:
        """Handle a child's death: queue its task again if no other is on it, or give up if it recurs."""
        task.children.remove(dead)
        task.deaths += 1
        if task.deaths >= _MOST_DEATHS:
            self._finish(task, Answer(Verdict.UNKNOWN, "The search was killed, perhaps for lack of memory"))
        elif not task.children:
            task.lanes = 0
            self._waiting.appendleft(task)

    def _finish(self, task: _Task, otherwise: Answer | None = None) -> None:
        """Close a task with its best answer, or with `otherwise` if it has none, and stop its children."""
        task.best, task.done = replace(task.best, final=True) if task.best else otherwise, True
        if task in self._waiting:
            self._waiting.remove(task)
        for child in task.children:
            del self._working[child]
            self._stopping[child] = time.monotonic() + _GRACE
            child.send(None)
        task.children.clear()

    def _bury(self, child: Child) -> None:
        child.kill()
        self._starting.discard(child)
        self._working.pop(child, None)
        self._stopping.pop(child, None)
        self._idle = [other for other in self._idle if other is not child]
