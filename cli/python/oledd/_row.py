# SPDX-License-Identifier: MIT
"""One row of a screen."""

from __future__ import annotations

from typing import Literal

from ._syntax import format_request

# oledd keeps only this many bytes of a cell or of a menu's item, so more characters are not sent.
MAX_TEXT_LENGTH = 4096


class Row:
    """The cells and the options of "oledctl row"."""

    def __init__(self, *cells: object, heading: bool = False, big: bool = False,
                 icon: str | None = None, level: float | str | None = None,
                 color: str | None = None, bar: float | str | None = None,
                 gauge: float | str | None = None, graph: float | str | None = None,
                 min: float | str | None = None, max: float | str | None = None,
                 clock: str | None = None, scroll: bool = False, area: str | None = None,
                 warn: float | str | None = None, alarm: float | str | None = None,
                 state: Literal["ok", "warn", "alarm"] | None = None,
                 in_table: bool = False) -> None:
        self._request = format_request(
            "row", [str(cell)[:MAX_TEXT_LENGTH] for cell in cells], heading=bool(heading),
            big=bool(big), icon=icon, level=level, color=color, bar=bar, gauge=gauge, graph=graph,
            min=min, max=max, clock=clock, scroll=bool(scroll), area=area, warn=warn, alarm=alarm,
            state=state, in_table=bool(in_table))


def row_request(row: Row | tuple[object, ...] | list[str] | str) -> str:
    """A tuple or a list holds the cells of a plain row, and a string is its only cell."""
    if isinstance(row, (tuple, list)):
        return Row(*row)._request
    return (row if isinstance(row, Row) else Row(row))._request
