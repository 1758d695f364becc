# SPDX-License-Identifier: MIT
"""Writes request lines in which every value is one word, whatever characters it holds."""

from __future__ import annotations

import os
import re
import sys
from decimal import Decimal
from pathlib import Path
from typing import Iterable, Mapping

from ._connection import Error

MAX_LINE_BYTES = 65536
MAX_NAME_BYTES = 64

_ESCAPES = str.maketrans({"\\": "\\\\", "'": "\\'", "\n": "\\n", "\r": "\\r"})

# A request cannot hold a NUL, and UTF-8 cannot hold a surrogate.
_UNSENDABLE = re.compile("[\0\ud800-\udfff]")


def _quote(value: object) -> str:
    # Decimal writes a float without an exponent.
    text = format(Decimal(str(value)), "f") if isinstance(value, float) else str(value)
    return "$'" + _UNSENDABLE.sub("\ufffd", text).translate(_ESCAPES) + "'"


def _keyword(name: str) -> str:
    if not re.fullmatch("[A-Za-z][A-Za-z_-]*", name):
        raise ValueError(f"{name!r} is not the name of a command or an option; "
                         "give each argument and each option separately")
    return name.replace("_", "-")


def format_options(options: Mapping[str, object]) -> str:
    """True stands for a flag. An option that is None or False is left out."""
    return "".join(f" --{_keyword(name)}" + ("" if value is True else " " + _quote(value))
                   for name, value in options.items() if value is not None and value is not False)


def format_request(command: str, arguments: Iterable[object] = (), /, **options: object) -> str:
    # A quoted "--" ends the options without making the rest of the line one word.
    line = _keyword(command) + format_options(options) + " '--'"
    line += "".join(" " + _quote(argument) for argument in arguments)
    if len(line.encode()) > MAX_LINE_BYTES:
        raise Error(f"{command}: a request is limited to 64 KiB; shorten the text")
    return line


def _program_name() -> str:
    """Return "stats" for stats.py and for stats/__main__.py, or "python" if there is no file."""
    path = Path(sys.argv[0] if sys.argv else "")
    name = path.parent.name if path.stem == "__main__" else path.stem
    if not name or name.startswith("-") or not name.isprintable():
        return "python"
    return name.encode()[:MAX_NAME_BYTES].decode(errors="ignore")


def layer_options(layer: str | None, z: int | None, page: str | None,
                  ttl: float | str | None = None) -> dict[str, object]:
    """Return the layer options, with the defaults from the environment and the program's name."""
    options: dict[str, object] = {"layer": layer, "z": z, "page": page, "ttl": ttl}
    for name in "layer", "page", "ttl":
        if options[name] is None:
            options[name] = os.environ.get("OLEDD_" + name.upper()) or None
        if not str(options[name]).isprintable():
            raise ValueError(f"{name} is {options[name]!r}; use printable characters only")
    if options["layer"] is None:
        options["layer"] = _program_name()
    return options
