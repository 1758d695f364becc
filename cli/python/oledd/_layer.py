# SPDX-License-Identifier: MIT
"""Keeps one of oledd's layers equal to what the program wants it to show.

A thread of the layer's own does all the talking. So a signal handler or a KeyboardInterrupt never
cuts a request in two, and the picture returns after a restart of the daemon even while the program
sleeps.
"""

from __future__ import annotations

import copy
import logging
import os
import sys
import threading
import weakref
from dataclasses import dataclass, replace
from typing import Callable

from PIL import Image

from ._connection import Connection, Error, Offline, Unreachable
from ._pixels import MAX_CONTRAST, PACKERS, shrink
from ._syntax import format_options, format_request

CHECK_EVERY_SECONDS = 1
RELEASE_WAIT_SECONDS = 1

log = logging.getLogger("oledd")


@dataclass(frozen=True)
class State:
    image: Image.Image | None = None
    contrast: int = MAX_CONTRAST
    hidden: bool = False
    persist: bool = False
    closed: bool = False


class Layer:
    """Any thread may call change(). The methods from _run() on belong to the layer's thread."""

    def __init__(self, paths: list[str], options: dict[str, object]) -> None:
        self._paths = paths
        self._name = options["layer"]
        self._options = format_options(options)
        self._problem: type[Error] | None = None
        self.state = State()

        connection = Connection(paths)
        try:
            # An empty update has oledd check the options, and changes nothing.
            connection.request("begin" + self._options)
            connection.request("abort")
        except Error:
            connection.close()
            raise
        self.size, self.depth = connection.size, connection.depth
        self._connection: Connection | None = connection
        self._reset()
        self._start_thread()
        _layers.add(self)

    def _reset(self) -> None:
        self._condition = threading.Condition()
        self._thread_pid: int | None = None
        self._changes = self._changes_done = 0
        self._failure: Exception | None = None
        self._is_transient = False

    def _start_thread(self) -> None:
        threading.Thread(target=self._run, name="oledd", daemon=True).start()
        self._thread_pid = os.getpid()

    def _has_thread(self) -> bool:
        """A forked child has none, even before leave_to_parent() has run."""
        return self._thread_pid == os.getpid()

    def leave_to_parent(self) -> None:
        """A child that kept the connection open would keep the layer after the parent's end."""
        self._disconnect()
        self._reset()

    def change(self, edit: Callable[[State], State], timeout: float | None = None) -> None:
        """Replace the state, and wait until the panel shows it or that has failed."""
        # A __del__ method may call while Python exits, when other threads have been stopped.
        if sys.is_finalizing():
            return
        with self._condition:
            if self.state.closed:
                raise Error("cleanup() has closed this device; make a new oledd.Device")
            self.state = edit(self.state)
            self._changes += 1
            mine = self._changes
            if not self._has_thread():
                self._start_thread()
            self._condition.notify_all()
            if self._condition.wait_for(lambda: self._changes_done >= mine, timeout):
                self._raise_failure()

    def _raise_failure(self) -> None:
        """Raise a copy. The original would gain the caller's frames, and keep its Device alive."""
        if self._failure:
            raise copy.copy(self._failure).with_traceback(self._failure.__traceback__)

    def close(self, timeout: float | None = None) -> None:
        """End the connection and the thread, and free the image. A second call does nothing."""
        if sys.is_finalizing():
            return
        with self._condition:
            if not self.state.closed:
                self.change(lambda state: replace(state, image=None, closed=True), timeout)

    def release(self) -> None:
        """Close the layer from a destructor.

        It waits, so that the connection has ended before another device draws on the same layer.
        The wait is limited, because the garbage collector may call this from the layer's own
        thread, or while it holds a lock that the thread needs.
        """
        if self._has_thread():
            self.close(RELEASE_WAIT_SECONDS)

    def _run(self) -> None:
        state = State()
        while not state.closed:
            with self._condition:
                changed = self._condition.wait_for(lambda: self._changes > self._changes_done,
                                                   CHECK_EVERY_SECONDS)
                state, changes = self.state, self._changes
            failure = None
            try:
                self._bring_up_to_date(state, changed)
            except Exception as error:
                failure = error
            with self._condition:
                if changed or state.closed:
                    # Once the thread has ended, no caller may wait for it.
                    self._changes_done = sys.maxsize if state.closed else changes
                    self._failure = failure
                    self._condition.notify_all()

    def _bring_up_to_date(self, state: State, changed: bool) -> None:
        if state.closed or (self._connection and self._connection.has_ended()):
            self._disconnect()
        if state.closed or state.image is None or (self._connection and not changed):
            return
        try:
            self._connection = self._connection or Connection(self._paths)
            self._draw(self._connection, state, state.image)
            self._problem = None
        except Offline as error:
            self._warn_once(error)
        except Unreachable as error:
            self._disconnect()
            self._warn_once(error)
        except Error:
            self._disconnect()
            raise

    def _draw(self, connection: Connection, state: State, image: Image.Image) -> None:
        if state.hidden:
            line, payload = "clear", b""
        else:
            image = shrink(image, connection.size)
            payload = PACKERS[connection.depth](image, state.contrast)
            x = (connection.size[0] - image.width) // 2
            y = (connection.size[1] - image.height) // 2
            line = f"pixels {x} {y} {image.width} {image.height} {len(payload)} --replace"
        line += self._options

        was_transient, self._is_transient = self._is_transient, not state.persist
        if not state.persist:
            connection.request(line + " --transient", payload)
        elif not was_transient:
            connection.request(line, payload)
        else:
            # A layer stays transient until it is dropped. "clear" makes sure that there is one.
            connection.request("begin" + self._options)
            connection.request("clear")
            connection.request(format_request("drop", [self._name]))
            connection.request(line, payload)
            connection.request("commit")

    def _disconnect(self) -> None:
        if self._connection:
            self._connection.close()
        self._connection = None

    def _warn_once(self, error: Error) -> None:
        if self._problem is not type(error):
            log.warning("oledd: %s (the program goes on, and its picture will return)", error)
        self._problem = type(error)


# A fork handler cannot be removed, so there is one for all layers, and it keeps none of them alive.
_layers: weakref.WeakSet[Layer] = weakref.WeakSet()


def _leave_layers_to_parent() -> None:
    for layer in _layers:
        layer.leave_to_parent()


os.register_at_fork(after_in_child=_leave_layers_to_parent)
