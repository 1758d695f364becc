# SPDX-License-Identifier: MIT
"""Measures a move in a menu, from the edge on the button's line to the last byte on the bus."""
import random
import string
import subprocess
import time
from contextlib import closing
from pathlib import Path

from board import BUTTON_LINE, GPIO_CHIP, ButtonBoard
from cases import MENU_CASE, Failure
from programs import START_SECONDS, Oledd

ITEMS, MOVES = 1000, 30
QUIET_SECONDS = 0.1  # without a byte, after which a picture counts as sent


def make_items(seed: int) -> list[str]:
    """Items that differ everywhere, so that another screenful of them saves no bytes."""
    generator = random.Random(seed)
    return ["".join(generator.choices(string.ascii_lowercase, k=16)) for _ in range(ITEMS)]


def wait_for_picture(board: ButtonBoard, since_ns: int) -> int:
    """Returns the time of its last byte."""
    deadline = time.monotonic() + START_SECONDS
    while time.monotonic() < deadline:
        last = board.last_byte_ns()
        if last > since_ns and time.monotonic_ns() - last > QUIET_SECONDS * 1e9:
            return last
        time.sleep(QUIET_SECONDS / 5)
    raise Failure("the menu did not reach the bus")


def move_ms(board: ButtonBoard) -> float:
    edge = board.set_button(True)
    last_byte = wait_for_picture(board, edge)
    board.set_button(False)
    time.sleep(QUIET_SECONDS / 2)
    return (last_byte - edge) / 1e6


def measure_moves(work: Path, seed: int) -> list[float]:
    """Milliseconds for each move."""
    board, items = ButtonBoard(work, "oledd-menu"), make_items(seed)
    keys = f'keys = {{ down = "{GPIO_CHIP}:{BUTTON_LINE}"; }};\n'
    with closing(Oledd(board, MENU_CASE, keys)) as oledd:
        opened = time.monotonic_ns()
        with subprocess.Popen(["oledctl", "menu", "--ttl", f"{START_SECONDS}s", "--index", *items],
                              env=oledd.env, stdout=subprocess.PIPE, text=True) as menu:
            wait_for_picture(board, opened)
            moves = [move_ms(board) for _ in range(MOVES)]
            subprocess.run(["oledctl", "press", "ok"], env=oledd.env, check=True)
            if menu.communicate()[0] != f"{MOVES + 1}\n":
                raise Failure("the menu did not move once for each press")
    return moves
