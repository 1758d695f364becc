# SPDX-License-Identifier: MIT
"""Measures the running cost of oled-status and oledd together, beside a luma.oled script."""
import subprocess
import sys
import time
from contextlib import ExitStack, closing
from dataclasses import dataclass
from pathlib import Path

from board import HERE, Board
from cases import MENU_CASE, Failure
from programs import Oledd, cpu_seconds

WARM_UP_SECONDS, UPDATES = 3, 20


@dataclass(frozen=True)
class Cost:
    cpu_ms: float  # for one update
    mebibytes: float


def proportional_mebibytes(pid: int) -> float:
    """Processes that share a library each count their part of it."""
    status = Path(f"/proc/{pid}/smaps_rollup").read_text()
    return int(status.split("Pss:")[1].split()[0]) / 1024


def measure_status(work: Path) -> tuple[Cost, Cost]:
    """Returns the cost of luma.oled and of oledd. Both run at once, and update once a second."""
    with ExitStack() as stack:
        def start(command: list[str], env: dict[str, str]) -> int:
            process = stack.enter_context(subprocess.Popen(command, env=env))
            stack.callback(process.terminate)
            return process.pid

        oledd = stack.enter_context(closing(Oledd(Board(work, "oledd-status"), MENU_CASE)))
        groups = ([start([sys.executable, str(HERE / "luma-status")], Board(work, "luma").env)],
                  [start(["oled-status", "--interval", "1", "overview"], oledd.env),
                   oledd.process.pid])
        time.sleep(WARM_UP_SECONDS)
        before = [sum(map(cpu_seconds, pids)) for pids in groups]
        bytes_before = oledd.board.bytes_sent()
        time.sleep(UPDATES)
        if oledd.board.bytes_sent() == bytes_before:
            raise Failure("oled-status drew nothing")
        luma, ours = (Cost((sum(map(cpu_seconds, pids)) - start_seconds) * 1e3 / UPDATES,
                           sum(map(proportional_mebibytes, pids)))
                      for pids, start_seconds in zip(groups, before))
        return luma, ours
