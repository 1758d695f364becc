# SPDX-License-Identifier: MIT
"""Shows Pillow images on oledd's panel. Device stands in for a luma.oled device.

    device = oledd.Device()
    device.display(image)

The manual is oledd-python(3).
"""

from ._connection import Error
from ._device import Device

__all__ = ["Device", "Error"]
