# SPDX-License-Identifier: MIT
"""The measurements. Each figure is a pair: luma.oled's, and oledd's."""
import resource
import subprocess
import time
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, median

import numpy as np
from PIL import Image

from board import Board, Panel
from cases import COLOR_CASE, I2C_HZ, SPI_HZ, Case, Failure
from programs import Luma, Oledd, Program
from scenes import SCENES, frames

CPU_ROUNDS, PASSES_PER_ROUND, CALLS = 3, 4, 15

# Drawn one after the other. The last is "good morning" in Arabic.
TEXTS = {"text in the built-in font": ["Good morning"],
         "text in a TrueType font": ["--font", "DejaVu Sans", "Good morning"],
         "shaped text (Arabic)": ["--font", "DejaVu Sans", "صباح الخير"]}


@dataclass(frozen=True)
class Pair:
    luma: float
    oledd: float

    @property
    def ratio(self) -> float:
        return self.luma / self.oledd


@dataclass(frozen=True)
class BusTimes:
    """Microseconds per update, by scene."""
    case: Case
    scenes: dict[str, Pair]
    floors: dict[str, float]
    spi_hz: Pair


@dataclass(frozen=True)
class HostCosts:
    cpu_us: dict[str, Pair]
    call_ms: Pair
    memory_mib: Pair
    text_memory_mib: dict[str, float]  # of oledd, after each of TEXTS


def save_scene(work: Path, scene: str, case: Case, seed: int) -> list[Path]:
    files = []
    for number, frame in enumerate(frames(scene, case.size, case.depth, seed)):
        files.append(work / f"{scene}{number}.png")
        frame.save(files[-1])
    return files


def save_scenes(work: Path, case: Case, seed: int) -> dict[str, list[Path]]:
    return {scene: save_scene(work, scene, case, seed) for scene in SCENES}


def pixels(file: Path) -> np.ndarray:
    with Image.open(file) as image:
        return np.asarray(image, int)


def floor_us(files: list[Path], case: Case) -> float:
    """The time of the changed bytes alone."""
    changed = np.diff([pixels(file) for file in files], axis=0).any(axis=-1)
    if case.depth == "mono":  # a byte is a column of eight pixels
        count = changed.reshape(-1, 8, case.size[0]).any(axis=1).sum()
    elif case.depth == "gray4":  # a byte is two pixels side by side
        count = changed.reshape(-1, 2).any(axis=1).sum()
    else:
        count = 2 * changed.sum()
    return count / len(changed) * (8e6 / SPI_HZ if case.bus == "spi" else 9e6 / I2C_HZ)


def bus_us(program: Program, panel: Panel, files: list[Path]) -> float:
    prices = []
    for file in files:
        program.show([file])
        prices.append(panel.follow())
        # luma.oled sets some registers to values that the datasheets do not list.
        if isinstance(program, Oledd) and panel.violation():
            raise Failure(f"{program.name} broke the datasheet: {panel.violation()}")
        if not np.array_equal(panel.picture(), pixels(file)):
            raise Failure(f"{program.name} did not put {file.name} on the glass")
    return mean(prices[1:])  # the first replaces another scene


def measure_program(kind: type[Luma | Oledd], work: Path, case: Case,
                    scenes: dict[str, list[Path]]) -> tuple[dict[str, float], int]:
    """Returns the bus time of each scene, and the SPI clock."""
    board = Board(work, kind.name)
    panel = Panel(board, case, case.luma_controller if kind is Luma else case.controller)
    with closing(kind(board, case)) as program:
        times = {scene: bus_us(program, panel, files) for scene, files in scenes.items()}
    return times, panel.spi_hz


def measure_bus(work: Path, case: Case, seed: int) -> BusTimes:
    scenes = save_scenes(work, case, seed)
    luma, luma_hz = measure_program(Luma, work, case, scenes)
    oledd, oledd_hz = measure_program(Oledd, work, case, scenes)
    return BusTimes(case, {scene: Pair(luma[scene], oledd[scene]) for scene in scenes},
                    {scene: floor_us(files, case) for scene, files in scenes.items()},
                    Pair(luma_hz, oledd_hz))


def measure_alone(work: Path, case: Case, seed: int) -> dict[str, float]:
    """oledd's bus time for each scene, on a bus that luma.oled is not compared on."""
    return measure_program(Oledd, work, case, save_scenes(work, case, seed))[0]


def cpu_seconds(program: Program) -> float:
    """With that of the clients which have ended."""
    clients = resource.getrusage(resource.RUSAGE_CHILDREN)
    return program.cpu_seconds() + clients.ru_utime + clients.ru_stime


def bytes_one_by_one(program: Program, files: list[Path]) -> int:
    program.show(files[-1:])
    before = program.board.bytes_sent()
    for file in files:
        program.show([file])
    return program.board.bytes_sent() - before


def cpu_us(program: Program, files: list[Path], bytes_per_pass: int) -> float:
    sent, start = program.board.bytes_sent(), cpu_seconds(program)
    program.show(files * PASSES_PER_ROUND)
    seconds = cpu_seconds(program) - start
    # Passes differ a little, by where the start line and the write pointer stand.
    if program.board.bytes_sent() - sent < 0.9 * PASSES_PER_ROUND * bytes_per_pass:
        raise Failure(f"{program.name} skipped frames")
    return seconds * 1e6 / (PASSES_PER_ROUND * len(files))


def compare_cpu(luma: Luma, oledd: Oledd, files: list[Path]) -> Pair:
    """The programs take turns, so that a busy spell of the machine meets both."""
    luma_bytes, oledd_bytes = bytes_one_by_one(luma, files), bytes_one_by_one(oledd, files)
    rounds = [Pair(cpu_us(luma, files, luma_bytes), cpu_us(oledd, files, oledd_bytes))
              for _ in range(CPU_ROUNDS)]
    return Pair(median(pair.luma for pair in rounds), median(pair.oledd for pair in rounds))


def call_ms(program: Program, files: list[Path]) -> float:
    """Beyond what it takes this script to start any command."""
    def run(command: list[str], file: Path) -> float:
        start = time.perf_counter()
        subprocess.run([*command, file], env=program.env, stdout=subprocess.DEVNULL, check=True)
        return (time.perf_counter() - start) * 1e3

    return (median(run(program.one_call, file) for file in files) -
            median(run(["true"], file) for file in files))


def memory_after_text(oledd: Oledd, arguments: list[str]) -> float:
    subprocess.run(["oledctl", "text", "0", "0", *arguments], env=oledd.env, check=True)
    return oledd.peak_mebibytes()


def measure_host(work: Path, seed: int) -> HostCosts:
    scenes = save_scenes(work, COLOR_CASE, seed)
    with (closing(Luma(Board(work, "luma"), COLOR_CASE)) as luma,
          closing(Oledd(Board(work, "oledd"), COLOR_CASE)) as oledd):
        cpu = {scene: compare_cpu(luma, oledd, files) for scene, files in scenes.items()}
        files = scenes["status"][:CALLS]
        return HostCosts(cpu, Pair(call_ms(luma, files), call_ms(oledd, files)),
                         Pair(luma.peak_mebibytes(), oledd.peak_mebibytes()),
                         {name: memory_after_text(oledd, text) for name, text in TEXTS.items()})
