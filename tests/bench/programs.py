# SPDX-License-Identifier: MIT
"""The two programs, each running on a board of its own, behind one interface."""
import ctypes
import os
import subprocess
import sys
import time
from abc import ABC, abstractmethod
from pathlib import Path

from board import DC_LINE, GPIO_CHIP, HERE, I2C_ADDRESS, RESET_LINE, Board
from cases import Case, Failure

START_SECONDS = 30

WIRING = {
    "spi": f'device = "/dev/spidev0.0"; dc = "{GPIO_CHIP}:{DC_LINE}";',
    "spi3": 'device = "/dev/spidev0.0";',
    "i2c": f'device = "/dev/i2c-1"; address = {I2C_ADDRESS};',
}

# On a slow machine, the timers would fire in the middle of a scene.
CONFIG = """panel = "{panel}";
bus = {{ type = "{bus}"; {wiring} reset = "{reset}"; }};
refresh_every = "off";
care = {{ shift_every = "off"; }};
"""


def cpu_seconds(pid: int) -> float:
    """Of a running process, with all its threads."""
    clock = ctypes.c_int()
    if ctypes.CDLL(None).clock_getcpuclockid(pid, ctypes.byref(clock)):
        raise Failure(f"the process {pid} has stopped")
    return time.clock_gettime(clock.value)


class Program(ABC):
    name: str
    board: Board
    process: subprocess.Popen
    one_call: list[str]  # shows the file that is appended to it
    env: dict[str, str]  # for that command

    @abstractmethod
    def show(self, files: list[Path]) -> None:
        """Shows each file in turn, and returns when the last has been sent."""

    def close(self) -> None:
        self.process.kill()
        self.process.communicate()

    def cpu_seconds(self) -> float:
        return cpu_seconds(self.process.pid)

    def peak_mebibytes(self) -> float:
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) / 1024


class Luma(Program):
    name = "luma.oled"

    def __init__(self, board: Board, case: Case) -> None:
        self.board, self.env = board, board.env
        self.one_call = [sys.executable, str(HERE / "luma-show"), case.luma_controller.lower(),
                         *map(str, case.size), case.bus, str(case.spi_hz)]
        self.process = subprocess.Popen(self.one_call, env=self.env, bufsize=0,
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def show(self, files: list[Path]) -> None:
        assert self.process.stdin and self.process.stdout
        for file in files:
            self.process.stdin.write(bytes(file) + b"\n")
            if not self.process.stdout.readline():
                raise Failure("luma.oled has stopped")


class Oledd(Program):
    name = "oledd"

    def __init__(self, board: Board, case: Case, settings: str = "") -> None:
        config, socket, log = (board.dir / f"oledd.{kind}" for kind in ("conf", "sock", "log"))
        wiring = WIRING[case.bus]
        if case.bus != "i2c" and case.spi_hz:
            wiring += f" speed_hz = {case.spi_hz};"
        config.write_text(CONFIG.format(panel=case.panel, bus=case.bus, wiring=wiring,
                                        reset=f"{GPIO_CHIP}:{RESET_LINE}") + settings)
        self.board, self.env = board, {**os.environ, "OLEDD_SOCKET": str(socket)}
        self.one_call = ["oledctl", "image"]
        with log.open("w") as stderr:
            self.process = subprocess.Popen(["oledd", "--config", config, "--socket", socket],
                                            env={**board.env, "STATE_DIRECTORY": str(board.dir)},
                                            stderr=stderr)
        if not self._comes_online():
            self.close()
            raise Failure(f"oledd did not start:\n{log.read_text()}")

    def _comes_online(self) -> bool:
        deadline = time.monotonic() + START_SECONDS
        while self.process.poll() is None and time.monotonic() < deadline:
            status = subprocess.run(["oledctl", "status"], env=self.env, capture_output=True)
            if status.returncode == 0:
                return True
            time.sleep(0.02)
        return False

    def show(self, files: list[Path]) -> None:
        batch = "".join(f"image {file.name}\ncommit\n" for file in files)
        subprocess.run(["oledctl", "batch"], input=batch, text=True, env=self.env,
                       cwd=files[0].parent, check=True)
