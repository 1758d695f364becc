# SPDX-License-Identifier: MIT
"""Markdown tables that also read well in a terminal, for the figures in docs/."""
import os
import platform
import re
from pathlib import Path

DOCS = Path(__file__).resolve().parents[2] / "docs"


def table(header: list[str], rows: list[list[str]]) -> str:
    first, *rest = (max(map(len, column)) for column in zip(header, *rows))
    rule = ["-" * first, *("-" * (width - 1) + ":" for width in rest)]
    return "\n".join(f"| {' | '.join([name.ljust(first), *map(str.rjust, cells, rest)])} |"
                     for name, *cells in [header, rule, *rows])


def machine() -> str:
    model = re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    processor = f"{model[1]} ({platform.machine()})" if model else platform.machine()
    system = platform.freedesktop_os_release()["PRETTY_NAME"]
    return f"{os.cpu_count()} CPUs of {processor}, {system}"


def rewrite(page: Path, sections: dict[str, str]) -> None:
    """Replaces what stands between <!-- NAME --> and <!-- end --> for each section."""
    text = page.read_text(encoding="utf-8")
    for name, content in sections.items():
        before, start, rest = text.partition(f"<!-- {name} -->")
        _, end, after = rest.partition("<!-- end -->")
        if not end:
            raise ValueError(f"{page} lacks <!-- {name} --> and its <!-- end -->")
        text = f"{before}{start}\n\n{content}\n\n{end}{after}"
    page.write_text(text, encoding="utf-8")
