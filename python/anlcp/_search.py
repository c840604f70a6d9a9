"""A search that Ctrl-C can end.

Python handles a signal only between its own instructions, so the library works on a second thread
while the caller's waits, and runs the caller's callbacks. The stop request is a flag that the
library reads without the GIL.
"""
from __future__ import annotations

import ctypes
import functools
import queue
import threading
from collections.abc import Callable
from concurrent.futures import Future
from ctypes import CFUNCTYPE, c_char_p, c_double, c_void_p
from typing import Any, NamedTuple

from ._errors import Error
from ._library import Handle, library, make
from ._options import Options
from ._plans import Plan

# The longest that Ctrl-C goes unseen if the signal is delivered to another thread.
_WAKE_SECONDS = 0.05


class Progress(NamedTuple):
    """`cost` is infinite before the first plan."""

    cost: float
    lower_bound: float
    seconds: float


class Search:
    """One call of the library. A callback that returns True ends it with its best plan."""

    def __init__(self, options: Options, progress: Callable[[Progress], object] | None,
                 on_plan: Callable[[Plan], object] | None,
                 log: Callable[[str], object] | None) -> None:
        self.interrupted = False
        self._options = options
        self._stop = ctypes.c_int(0)
        self._events: queue.SimpleQueue[Callable[[], object]] = queue.SimpleQueue()
        self._callbacks: list[object] = []
        self._latest: dict[str, object] = {}
        library.anlcp_options_on_stop(options.handle, library.anlcp_stop_if_set,
                                      ctypes.byref(self._stop))
        if progress:
            self._listen("progress", [c_double] * 3, functools.partial(self._report, progress))
        if on_plan:
            self._listen("plan", [c_void_p], functools.partial(self._post_plan, on_plan))
        if log:
            self._listen("log", [c_char_p], functools.partial(self._post_line, log))

    def _listen(self, name: str, types: list[Any], receive: Callable[..., None]) -> None:
        callback = CFUNCTYPE(None, c_void_p, *types)(lambda _, *values: receive(*values))
        self._callbacks.append(callback)
        getattr(library, f"anlcp_options_on_{name}")(self._options.handle, callback, None)

    def _post_latest(self, name: str, callback: Callable[[Any], object], value: object) -> None:
        """A slow callback misses the reports that newer ones have overtaken."""
        self._latest[name] = value
        self._events.put(lambda: name in self._latest and callback(self._latest.pop(name)))

    def _report(self, callback: Callable[[Progress], object], *figures: float) -> None:
        self._post_latest("progress", callback, Progress(*figures))

    def _post_line(self, callback: Callable[[str], object], line: bytes) -> None:
        self._events.put(lambda: callback(line.decode()))

    def _post_plan(self, callback: Callable[[Plan], object], plan: int) -> None:
        try:
            copy = make("plan", "plan_copy", plan)
        except Error:
            return
        self._post_latest("plan", lambda handle: callback(Plan(handle)), copy)

    def _work(self, outcome: Future[Handle], step: Callable[[], Handle]) -> None:
        try:
            outcome.set_result(step())
        except Exception as failure:
            outcome.set_exception(failure)
        self._events.put(lambda: None)

    def _wait(self, outcome: Future[Handle]) -> None:
        while not (outcome.done() and self._events.empty()):
            try:
                event = self._events.get(timeout=_WAKE_SECONDS)
            except queue.Empty:
                continue
            if not self.interrupted and event() is True:
                self._stop.value = 1

    def run(self, step: Callable[[], Handle]) -> Handle:
        """A second Ctrl-C, or a callback's exception, is raised once the library has returned."""
        outcome: Future[Handle] = Future()
        worker = threading.Thread(target=self._work, args=(outcome, step), name="anlcp")
        try:
            worker.start()
            self._wait(outcome)
        except KeyboardInterrupt:
            self.interrupted = True
            self._stop.value = 1
            self._wait(outcome)
        finally:
            self._stop.value = 1
            if worker.ident:
                worker.join()
            self._callbacks.clear()
        if self.interrupted and outcome.exception():
            raise KeyboardInterrupt
        return outcome.result()
