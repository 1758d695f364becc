# SPDX-License-Identifier: MIT
"""The figures beside their goals, as Markdown tables that also read well in a terminal."""
import os
import platform
import re
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from statistics import geometric_mean, median

from cases import CALL_GOAL, CPU_GOAL, MEMORY_GOAL, MENU_CASE, MOVE_GOAL_MS, SCENE_GOAL, Failure
from measure import BusTimes, HostCosts, Pair


@dataclass(frozen=True)
class Result:
    name: str
    unit: str
    figures: Pair
    goal: float

    @property
    def met(self) -> bool:
        return self.figures.ratio >= self.goal


def mean_of(scenes: dict[str, Pair]) -> Pair:
    return Pair(geometric_mean(pair.luma for pair in scenes.values()),
                geometric_mean(pair.oledd for pair in scenes.values()))


def bus_results(buses: list[BusTimes]) -> list[Result]:
    worst = min((pair for bus in buses for pair in bus.scenes.values()), key=lambda p: p.ratio)
    means = [Result(f"Bus time, {bus.case.title}", "µs", mean_of(bus.scenes), bus.case.goal)
             for bus in buses]
    return [*means, Result("Bus time, the scene that gains least", "µs", worst, SCENE_GOAL)]


def host_results(host: HostCosts) -> list[Result]:
    return [Result("CPU per PNG shown", "µs", mean_of(host.cpu_us), CPU_GOAL),
            Result("One call from a shell", "ms", host.call_ms, CALL_GOAL),
            Result("Peak memory", "MiB", host.memory_mib, MEMORY_GOAL)]


def table(header: list[str], rows: list[list[str]]) -> str:
    first, *rest = (max(map(len, column)) for column in zip(header, *rows))
    rule = ["-" * first, *("-" * (width - 1) + ":" for width in rest)]
    return "\n".join(f"| {' | '.join([name.ljust(first), *map(str.rjust, cells, rest)])} |"
                     for name, *cells in [header, rule, *rows])


def cells(pair: Pair, unit: str = "µs") -> list[str]:
    decimals = 0 if unit == "µs" else 1
    return [f"{pair.luma:,.{decimals}f} {unit}", f"{pair.oledd:,.{decimals}f} {unit}",
            f"{pair.ratio:.2f}"]


def summary_table(results: list[Result]) -> str:
    return table(["Measure", "luma.oled", "oledd", "Ratio", "Goal"],
                 [[result.name, *cells(result.figures, result.unit),
                   f"{result.goal}{'' if result.met else ', missed'}"] for result in results])


def bus_table(bus: BusTimes) -> str:
    return table([bus.case.title, "luma.oled", "oledd", "Ratio", "Floor"],
                 [[scene, *cells(pair), f"{bus.floors[scene]:,.0f} µs"]
                  for scene, pair in bus.scenes.items()])


def cpu_table(host: HostCosts) -> str:
    return table(["CPU per PNG", "luma.oled", "oledd", "Ratio"],
                 [[scene, *cells(pair)] for scene, pair in host.cpu_us.items()])


def moves_meet_goal(moves_ms: list[float]) -> bool:
    return max(moves_ms) < MOVE_GOAL_MS


def menu_table(moves_ms: list[float]) -> str:
    goal = f"under {MOVE_GOAL_MS} ms{'' if moves_meet_goal(moves_ms) else ', missed'}"
    return table(["A move in a menu", "Median", "Slowest", "Goal"],
                 [[MENU_CASE.title, f"{median(moves_ms):.1f} ms", f"{max(moves_ms):.1f} ms", goal]])


def conditions(seed: int) -> str:
    model = re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    processor = f"{model[1]} ({platform.machine()})" if model else platform.machine()
    system = platform.freedesktop_os_release()["PRETTY_NAME"]
    return (f"Measured with seed {seed} on {os.cpu_count()} CPUs of {processor}, {system},\n"
            f"beside luma.oled {version('luma.oled')} on Python {platform.python_version()}.")


def rewrite(page: Path, sections: dict[str, str]) -> None:
    """Replaces what stands between <!-- NAME --> and <!-- end --> for each section."""
    text = page.read_text(encoding="utf-8")
    for name, content in sections.items():
        before, start, rest = text.partition(f"<!-- {name} -->")
        _, end, after = rest.partition("<!-- end -->")
        if not end:
            raise Failure(f"{page} lacks <!-- {name} --> and its <!-- end -->")
        text = f"{before}{start}\n\n{content}\n\n{end}{after}"
    page.write_text(text, encoding="utf-8")
