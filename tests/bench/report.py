# SPDX-License-Identifier: MIT
"""The figures as tables, and whether they meet their goals."""
import platform
from dataclasses import dataclass
from importlib.metadata import version
from statistics import geometric_mean, median

from cases import (CALL_GOAL, CPU_GOAL, LAYOUT_GOAL_MS, MEMORY_GOAL, MENU_CASE, MOVE_GOAL_MS,
                   SCENE_GOAL, STATUS_CPU_GOAL, STATUS_MEMORY_GOAL)
from measure import BusTimes, HostCosts, Pair
from status import Cost
from tables import machine, table


@dataclass(frozen=True)
class Result:
    name: str
    unit: str
    figures: Pair
    goal: float


def mean_of(scenes: dict[str, Pair]) -> Pair:
    return Pair(geometric_mean(pair.luma for pair in scenes.values()),
                geometric_mean(pair.oledd for pair in scenes.values()))


def without(scenes: dict[str, Pair], left_out: str) -> dict[str, Pair]:
    return {scene: pair for scene, pair in scenes.items() if scene != left_out}


def bus_results(buses: list[BusTimes]) -> list[Result]:
    return [Result(f"Bus time, {bus.case.title}", "µs", mean_of(bus.scenes), bus.case.goal)
            for bus in buses]


def scene_results(buses: list[BusTimes]) -> list[Result]:
    return [Result(f"Bus time, {scene}, {bus.case.title}", "µs", pair, SCENE_GOAL)
            for bus in buses for scene, pair in bus.scenes.items()]


def host_results(host: HostCosts) -> list[Result]:
    return [Result("CPU per PNG shown", "µs", mean_of(host.cpu_us), CPU_GOAL),
            Result("One call from a shell", "ms", host.call_ms, CALL_GOAL),
            Result("Peak memory", "MiB", host.memory_mib, MEMORY_GOAL)]


def cells(pair: Pair, unit: str = "µs") -> list[str]:
    decimals = 0 if unit == "µs" else 1
    return [f"{pair.luma:,.{decimals}f} {unit}", f"{pair.oledd:,.{decimals}f} {unit}",
            f"{pair.ratio:.2f}"]


def summary_table(results: list[Result]) -> str:
    return table(["Measure", "luma.oled", "oledd", "Ratio"],
                 [[result.name, *cells(result.figures, result.unit)] for result in results])


def color_table(equal: BusTimes, defaults: BusTimes) -> str:
    clocks = f"{defaults.spi_hz.luma / 1e6:.3g} and {defaults.spi_hz.oledd / 1e6:.3g} MHz"
    return table([equal.case.title, "luma.oled", "oledd", "Ratio"],
                 [[f"At the default clocks, {clocks}", *cells(mean_of(defaults.scenes))],
                  ["At equal clocks, without `log`",
                   *cells(mean_of(without(equal.scenes, "log")))]])


def three_wire_table(four_wire: BusTimes, three_wire: dict[str, float]) -> str:
    pairs = {scene: Pair(pair.oledd, three_wire[scene]) for scene, pair in four_wire.scenes.items()}
    rows = {"Partial updates (every scene but `video`)": mean_of(without(pairs, "video")),
            "Whole frames (`video`)": pairs["video"]}
    return table([f"oledd on the {four_wire.case.controller}", "3-wire SPI", "4-wire over 3-wire"],
                 [[name, *cells(pair)[1:]] for name, pair in rows.items()])


def bus_table(bus: BusTimes) -> str:
    return table([bus.case.title, "luma.oled", "oledd", "Ratio", "Floor"],
                 [[scene, *cells(pair), f"{bus.floors[scene]:,.0f} µs"]
                  for scene, pair in bus.scenes.items()])


def cpu_table(host: HostCosts) -> str:
    return table(["CPU per PNG", "luma.oled", "oledd", "Ratio"],
                 [[scene, *cells(pair)] for scene, pair in host.cpu_us.items()])


def memory_table(host: HostCosts) -> str:
    return table(["After the daemon has also drawn", "Peak memory"],
                 [[name, f"{mib:.1f} MiB"] for name, mib in host.text_memory_mib.items()])


def menu_table(moves_ms: list[float]) -> str:
    return table(["A move in a menu", "Median", "Slowest"],
                 [[MENU_CASE.title, f"{median(moves_ms):.1f} ms", f"{max(moves_ms):.1f} ms"]])


def layout_table(tables_ms: dict[str, list[float]]) -> str:
    return table(["CPU per table", "First, with loading the fonts", "Median", "Slowest"],
                 [[name, *(f"{ms:.0f} ms" for ms in (first, median(later), max(later)))]
                  for name, (first, *later) in tables_ms.items()])


def status_table(luma: Cost, ours: Cost) -> str:
    return table(["Status screen", "luma.oled and psutil", "oled-status and oledd", "Ratio"],
                 [["CPU per update", f"{luma.cpu_ms:.2f} ms", f"{ours.cpu_ms:.2f} ms",
                   f"{luma.cpu_ms / ours.cpu_ms:.1f}"],
                  ["Memory", f"{luma.mebibytes:.1f} MiB", f"{ours.mebibytes:.1f} MiB",
                   f"{luma.mebibytes / ours.mebibytes:.1f}"]])


def missed_status_goals(luma: Cost, ours: Cost) -> list[str]:
    ratios = (("CPU", luma.cpu_ms / ours.cpu_ms, STATUS_CPU_GOAL),
              ("memory", luma.mebibytes / ours.mebibytes, STATUS_MEMORY_GOAL))
    return [f"The status screen's {name}: the ratio is {ratio:.2f}, below {goal}"
            for name, ratio, goal in ratios if ratio < goal]


def conditions(seed: int) -> str:
    return (f"Measured with seed {seed} on {machine()},\n"
            f"beside luma.oled {version('luma.oled')} on Python {platform.python_version()}.")


def missed_goals(results: list[Result], moves_ms: list[float],
                 tables_ms: dict[str, list[float]]) -> list[str]:
    missed = [f"{result.name}: the ratio is {result.figures.ratio:.2f}, below {result.goal}"
              for result in results if result.figures.ratio < result.goal]
    if max(moves_ms, default=0) >= MOVE_GOAL_MS:
        missed.append(f"A move in a menu took {MOVE_GOAL_MS} ms or more")
    return missed + [f"A table of {name} took {LAYOUT_GOAL_MS} ms or more"
                     for name, times in tables_ms.items() if max(times[1:]) >= LAYOUT_GOAL_MS]
