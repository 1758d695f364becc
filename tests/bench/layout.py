# SPDX-License-Identifier: MIT
"""Measures the daemon's CPU time for one update of rows, during which other clients wait."""
import random
import subprocess
from contextlib import closing
from pathlib import Path

from board import Board
from cases import COLOR_CASE
from programs import Oledd

UPDATES = 5

# Latin, Greek, Cyrillic, Hebrew, Arabic, Devanagari, Thai, Hiragana, Chinese and Korean.
SCRIPTS = [range(0x61, 0x7b), range(0x3b1, 0x3ca), range(0x430, 0x450), range(0x5d0, 0x5eb),
           range(0x627, 0x63b), range(0x915, 0x939), range(0xe01, 0xe2f), range(0x3041, 0x3094),
           range(0x4e00, 0x9fa0), range(0xac00, 0xd7a4)]
EMOJI = [range(0x1f400, 0x1f4fd), range(0x1f600, 0x1f650)]

# The rows, the cells of each, and the scripts that their words are in.
TABLES = {"256 by 16 cells of mixed scripts": (256, 16, SCRIPTS),
          "8 by 4 cells of emoji": (8, 4, EMOJI)}


def make_table(generator: random.Random, rows: int, cells: int, scripts: list[range]) -> str:
    def word() -> str:
        letters = generator.choices(generator.choice(scripts), k=generator.randint(2, 8))
        return "".join(map(chr, letters))

    def cell() -> str:
        return " ".join(word() for _ in range(generator.randint(1, 3)))

    return "".join("\t".join(cell() for _ in range(cells)) + "\n" for _ in range(rows))


def update_ms(oledd: Oledd, table: str) -> float:
    start = oledd.cpu_seconds()
    subprocess.run(["oledctl", "table"], input=table.encode(), env=oledd.env, check=True)
    return (oledd.cpu_seconds() - start) * 1e3


def measure_tables(work: Path, seed: int) -> dict[str, list[float]]:
    """Milliseconds for each update. Each has new text, and the first also loads the fonts."""
    generator, times = random.Random(seed), {}
    for number, (name, shape) in enumerate(TABLES.items()):
        with closing(Oledd(Board(work, f"oledd-table{number}"), COLOR_CASE)) as oledd:
            times[name] = [update_ms(oledd, make_table(generator, *shape))
                           for _ in range(1 + UPDATES)]
    return times
