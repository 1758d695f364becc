# SPDX-License-Identifier: MIT
"""The commands of oledctl as methods: rows, drawing, dialogs, keys and the status."""

from __future__ import annotations

import json
import logging
import os
from contextlib import closing
from dataclasses import dataclass
from typing import Any, Callable, Generator, Iterable, Sequence, TypeVar

from ._client import Client
from ._connection import Offline, socket_paths
from ._row import MAX_TEXT_LENGTH, Row, row_request
from ._syntax import format_request, layer_options

Item = TypeVar("Item")

# The commands that draw on the panel's layer. A notification has a layer of its own.
DRAWING_COMMANDS = frozenset((
    "bar", "circle", "clear", "clock", "gauge", "graph", "icon", "line", "logline", "marquee",
    "message", "pixel", "print", "qr", "rect", "row", "test", "text"))

# The requests that are more than one line with one reply, and what to use instead.
ALTERNATIVES = {
    **{name: f"Panel.{name}()" for name in ("ask", "input", "keys", "menu", "number")},
    **dict.fromkeys(("item", "resume"), "Panel.menu()"),
    **dict.fromkeys(("begin", "commit", "abort"), "Panel.rows() or oledctl batch"),
    **dict.fromkeys(("frame", "wearmap"), "oledctl screenshot or oledctl wear"),
    "pixels": "oledd.Device",
    "summary": "Panel.status()",
}

log = logging.getLogger("oledd")


@dataclass(frozen=True)
class Key:
    """A press of a key. With keys(raw=True), action is "press", "repeat" or "release"."""

    name: str
    long: bool = False
    action: str | None = None


def _parse_number(text: str) -> float:
    return float(text) if "." in text else int(text)


def _parse_keys(events: Generator[tuple[str, str], None, None]) -> Generator[Key, None, None]:
    with closing(events):
        for kind, text in events:
            if kind == "key":
                name, _, action = text.partition(" ")
                yield Key(name, long=True) if action == "long" else Key(name, action=action or None)


def _shorten(text: object) -> str | None:
    return None if text is None else str(text)[:MAX_TEXT_LENGTH]


class Panel:
    """A layer on oledd's panel, with its dialogs and keys. What is drawn stays after the program.

    socket:       oledd's socket; by default the one that oledctl would use.
    layer:        the layer's name; by default $OLEDD_LAYER, or else the program's.
    z, page, ttl: as oledctl's options. A duration is in seconds, or a string such as "5m".
    retry:        how many seconds to wait for a daemon that is not running.

    Raises Error if oledd cannot be reached. From then on, each method waits at least 5 seconds for
    a daemon that restarts. Any thread may call any method at any time.
    """

    def __init__(self, socket: str | os.PathLike[str] | None = None, layer: str | None = None, *,
                 z: int | None = None, page: str | None = None, ttl: float | str | None = None,
                 retry: float = 0) -> None:
        self._options = layer_options(layer, z, page, ttl)
        self._was_offline = False
        self._client = Client(socket_paths(socket), retry)
        # An empty update has oledd check the options, and changes nothing.
        self._client.request(format_request("begin", **self._options), "abort")

    def _with_layer(self, options: dict[str, object]) -> dict[str, object]:
        given = {name: value for name, value in options.items() if value is not None}
        return {**self._options, **given}

    def _update(self, *lines: str) -> None:
        """oledd keeps an update for an offline panel, so that is only worth a warning."""
        try:
            self._client.request(*lines)
            self._was_offline = False
        except Offline as error:
            if not self._was_offline:
                log.warning("oledd: %s (the program goes on, and its picture will return)", error)
            self._was_offline = True

    def rows(self, *rows: Row | tuple[object, ...] | list[str] | str, replace: bool = False,
             wake: bool = False) -> None:
        """Show these rows instead of the layer's earlier ones. With no rows, clear the layer."""
        begin = format_request("begin", replace=replace, wake=wake, **self._options)
        self._update(begin, *([row_request(row) for row in rows] or ["clear"]), "commit")

    def send(self, command: str, /, *arguments: object, **options: object) -> str:
        """Carry out one command, and return its answer, which is empty for most.

        send("text", 0, 0, "Hi", size=16, wrap=True) is "oledctl text 0 0 Hi --size 16 --wrap".
        """
        command = command.lower()
        if command in ALTERNATIVES:
            raise ValueError(f"send() cannot carry out {command}; use {ALTERNATIVES[command]}")
        if options.get("transient"):
            raise ValueError("a Panel's drawing cannot be transient; use ttl, or oledd.Device")
        if command in DRAWING_COMMANDS:
            options = self._with_layer(options)
        line = format_request(command, arguments, **options)
        if command not in DRAWING_COMMANDS and command != "notify":
            return self._client.request(line)
        self._update(line)
        return ""

    def notify(self, text: object, **options: object) -> None:
        """Show a notification. The layer, the page and the ttl of this Panel do not apply."""
        self.send("notify", text, **options)

    def _ask(self, line: str, items: Sequence[str] = (),
             live: Callable[[float], object] | None = None) -> str | None:
        """Return the dialog's answer, or None after "back" or the ttl."""
        with closing(self._client.ask(line, items)) as events:
            for kind, text in events:
                if kind == "value" and live:
                    live(_parse_number(text))
        return None if text in ("back", "timeout") else text

    def menu(self, items: Iterable[Item], *, title: str | None = None, default: object = None,
             ttl: float | str | None = None) -> Item | None:
        """Show str() of each item, and return the chosen item itself."""
        if isinstance(items, str):
            raise TypeError("menu() takes a list of items, not one string")
        choices = list(items)
        if not choices:
            raise ValueError("the menu is empty; give it an item")
        # One line could not hold every menu, so all items but the last go ahead.
        *ahead, last = ([_shorten(str(item))] for item in choices)
        line = format_request("menu", last, title=_shorten(title), default=_shorten(default),
                              ttl=ttl)
        answer = self._ask(line, [format_request("item", item) for item in ahead])
        return None if answer is None else choices[int(answer) - 1]

    def ask(self, text: str, *, default: bool | str = False,
            ttl: float | str | None = None) -> bool | None:
        """Return True for Yes, and False for No."""
        if not isinstance(default, str):
            default = "yes" if default else "no"
        answer = self._ask(format_request("ask", [text], default=default, ttl=ttl))
        return None if answer is None else answer == "yes"

    def number(self, *, title: str | None = None, min: float | None = None,
               max: float | None = None, step: float | None = None, default: float | None = None,
               unit: str | None = None, ttl: float | str | None = None,
               live: Callable[[float], object] | None = None) -> float | None:
        """Return the number chosen: an int unless it has decimals. live() gets each value."""
        if live is not None and not callable(live):
            raise TypeError("live must be a function, which is called with each value")
        line = format_request("number", title=_shorten(title), min=min, max=max, step=step,
                              default=default, unit=unit, ttl=ttl, live=live is not None)
        answer = self._ask(line, live=live)
        return None if answer is None else _parse_number(answer)

    def input(self, *, title: str | None = None, default: str | None = None,
              chars: str | None = None, secret: bool = False,
              ttl: float | str | None = None) -> str | None:
        """Return the text entered, which may be empty."""
        answer = self._ask(format_request("input", title=_shorten(title), default=default,
                                          chars=chars, secret=bool(secret), ttl=ttl))
        return None if answer is None else answer.partition(" ")[2]

    def keys(self, *names: str, hold: float | str | None = None,
             raw: bool = False) -> Generator[Key, None, None]:
        """Yield each press of these keys, or of any, from now until the iterator is closed."""
        events = self._client.subscribe(format_request("keys", names, hold=hold, raw=bool(raw)))
        # Subscribe now, so that no press is lost before the loop begins.
        next(events)
        return _parse_keys(events)

    def status(self) -> dict[str, Any]:
        """Return the fields of "oledctl status --json"."""
        return dict(json.loads(self._client.request("status")))

    def follow_status(self) -> Generator[dict[str, Any], None, None]:
        """Yield the status, and again whenever "oledctl status --json --follow" would print it."""
        with closing(self._client.subscribe("status --follow")) as events:
            for kind, text in events:
                if kind == "status":
                    yield json.loads(text)
