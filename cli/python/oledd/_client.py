# SPDX-License-Identifier: MIT
"""Carries out requests, subscriptions and dialogs, and repeats them after a restart of oledd.

Each call has a connection of its own. So threads, signal handlers and forked children share
nothing, and an exception in the middle of an update ends the connection, which discards the update.
"""

from __future__ import annotations

import time
from contextlib import closing
from typing import Generator, Sequence

from ._connection import Connection, Gone
from ._syntax import format_request

# Long enough for systemd to start a daemon again.
RESTART_SECONDS = 5
PAUSE_SECONDS = 0.05


class Client:
    def __init__(self, paths: list[str], retry: float) -> None:
        """Connect once, so that a daemon which is not running is reported without a delay."""
        self._paths = paths
        self._retry = retry
        self.request()
        self._retry = max(retry, RESTART_SECONDS)

    def _open(self, lines: Sequence[str]) -> tuple[Connection, str]:
        """Send the requests on a new connection. Return it, and the answer to the last one."""
        deadline = None
        while True:
            try:
                return self._open_once(lines)
            except Gone:
                deadline = deadline or time.monotonic() + self._retry
                if time.monotonic() >= deadline:
                    raise
            time.sleep(PAUSE_SECONDS)

    def _open_once(self, lines: Sequence[str]) -> tuple[Connection, str]:
        connection, answer = Connection(self._paths), ""
        try:
            for line in lines:
                answer = connection.request(line)
        except BaseException:
            connection.close()
            raise
        return connection, answer

    def request(self, *lines: str) -> str:
        """Send the requests, and return the answer to the last one."""
        connection, answer = self._open(lines)
        connection.close()
        return answer

    def subscribe(self, line: str) -> Generator[tuple[str, str], None, None]:
        """Yield ("ok", the answer) on each connection, and then each event's kind and text."""
        while True:
            connection, answer = self._open([line])
            with closing(connection):
                yield "ok", answer
                try:
                    while True:
                        yield connection.read_event()
                except Gone:
                    time.sleep(PAUSE_SECONDS)

    def ask(self, line: str, items: Sequence[str]) -> Generator[tuple[str, str], None, None]:
        """Open a dialog after the "item" requests. Yield its events, and last ("ok", answer)."""
        state: list[str] = []
        while True:
            connection, _ = self._open([format_request("resume", state), *items])
            with closing(connection):
                try:
                    connection.send(line)
                    while True:
                        kind, text = connection.read_event()
                        if kind == "state":
                            state = [text]
                            continue
                        yield kind, text
                        if kind == "ok":
                            return
                except Gone:
                    time.sleep(PAUSE_SECONDS)
