#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""The panel of an oven: a live screen, and a menu of settings that any key opens."""
import threading
import time

import oledd

panel = oledd.Panel(layer="oven", ttl=5)
target, name, mode = 180.0, "Bread", "Bake"


def show() -> None:
    while True:
        heat = 20 + int(time.time()) % 160  # stands in for a sensor
        panel.rows(oledd.Row(name, heading=True),
                   oledd.Row(mode, f"{heat}/{target:g}°C", bar=heat, max=target))
        time.sleep(1)


threading.Thread(target=show, daemon=True).start()
while next(panel.keys()):  # a new iterator each time, so that earlier presses do not count
    item = panel.menu([f"Heat\t{target:g}°C", f"Name\t{name}", f"Mode\t{mode}"], ttl=30) or ""
    if item.startswith("Heat"):
        target = panel.number(title="Heat", min=50, max=250, step=5, unit="°C",
                              default=target) or target
    elif item.startswith("Name"):
        name = panel.input(title="Name", default=name) or name
    elif item.startswith("Mode"):
        mode = panel.menu(["Bake", "Grill", "Fan"], title="Mode", default=mode) or mode
