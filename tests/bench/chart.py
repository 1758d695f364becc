# SPDX-License-Identifier: MIT
"""The bus times as an SVG bar chart. It has its own background, to suit light and dark pages."""
import math
from collections.abc import Iterator

from measure import BusTimes

PAPER, INK, LUMA, OLEDD = "#ffffff", "#1f2328", "#b1b8c0", "#2f81f7"
MARGIN, LEFT, TOP = 16, 84, 88
COLUMN, LONGEST_BAR, ROW, BAR = 250, 195, 42, 13
COLUMNS, GAP = 3, 40


def text(x: float, y: float, words: str, style: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}"{style}>{words}</text>'


def box(x: float, y: float, width: float, height: float, color: str) -> str:
    return f'<rect x="{x:.1f}" y="{y}" width="{width:.1f}" height="{height}" fill="{color}"/>'


def pointer(x: float, y: float) -> str:
    return f'<path d="M{x:.1f} {y}l4 6h-8z"/>'


def legend(x: int, y: int) -> Iterator[str]:
    yield box(x, y - 11, BAR, BAR, LUMA)
    yield text(x + 19, y, "luma.oled")
    yield box(x + 100, y - 11, BAR, BAR, OLEDD)
    yield text(x + 119, y, "oledd")
    yield pointer(x + 178, y - 7)
    yield text(x + 188, y, "floor: changed bytes alone")


def bar(x: int, y: int, us: float, scale: float, color: str) -> Iterator[str]:
    yield box(x, y, us * scale, BAR, color)
    yield text(x + us * scale + 5, y + BAR - 3, f"{us / 1000:.1f}", ' font-size="11"')


def column(x: int, top: int, bus: BusTimes) -> Iterator[str]:
    scale = LONGEST_BAR / max(max(pair.luma, pair.oledd) for pair in bus.scenes.values())
    yield text(x, top - 14, bus.case.title, ' font-weight="bold"')
    for row, (scene, pair) in enumerate(bus.scenes.items()):
        y = top + row * ROW
        if x == LEFT:
            yield text(x - 10, y + BAR + 4, scene, ' text-anchor="end"')
        yield from bar(x, y, pair.luma, scale, LUMA)
        yield from bar(x, y + BAR, pair.oledd, scale, OLEDD)
        yield pointer(x + bus.floors[scene] * scale, y + 2 * BAR)


def draw(buses: list[BusTimes]) -> str:
    title = "Modelled bus time per update, in ms"
    pitch = len(buses[0].scenes) * ROW + GAP
    width = LEFT + COLUMNS * COLUMN
    height = TOP + math.ceil(len(buses) / COLUMNS) * pitch - GAP + MARGIN // 2
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13" fill="{INK}">',
        f"<title>{title}</title>",
        f'<rect width="{width}" height="{height}" rx="8" fill="{PAPER}"/>',
        text(MARGIN, 32, title, ' font-size="16" font-weight="bold"'),
        *legend(width - 390, 32),
    ]
    for number, bus in enumerate(buses):
        parts += column(LEFT + number % COLUMNS * COLUMN, TOP + number // COLUMNS * pitch, bus)
    return "\n".join([*parts, "</svg>\n"])
