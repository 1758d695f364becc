# SPDX-License-Identifier: MIT
"""Draws on oledd's panel, and reads its keys.

Panel has the commands of oledctl:

    panel = oledd.Panel()
    panel.rows(oledd.Row("Heat", "62%", bar=62), ("Left", "4 min"))
    mode = panel.menu(["Bake", "Grill"])

Device shows Pillow images, and stands in for a luma.oled device:

    device = oledd.Device()
    device.display(image)

The manual is oledd-python(3).
"""

from typing import TYPE_CHECKING

from ._connection import Error
from ._panel import Key, Panel
from ._row import Row

try:
    from ._device import Device
except ImportError as error:
    _import_error = error
    if not TYPE_CHECKING:
        class Device:
            """Takes the place of the real class where Pillow is not installed."""

            def __init__(self, *arguments: object, **keywords: object) -> None:
                raise ImportError("oledd.Device needs Pillow; install it (sudo apt install "
                                  "python3-pil, or pip install pillow)") from _import_error

__all__ = ["Device", "Error", "Key", "Panel", "Row"]
