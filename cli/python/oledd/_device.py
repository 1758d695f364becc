# SPDX-License-Identifier: MIT
"""The interface of a luma.oled device, on a layer."""

from __future__ import annotations

import os
import sys
import time
from dataclasses import replace
from typing import Callable, Literal

from PIL import Image

from ._connection import Error, socket_paths
from ._layer import Layer
from ._pixels import MAX_CONTRAST, PACKERS, opaque_copy
from ._syntax import layer_options

Mode = Literal["1", "RGB", "RGBA"]

MODES = ("1", "RGB", "RGBA")


class Device:
    """A layer on oledd's panel, with the attributes and methods of a luma.oled device.

    socket:  oledd's socket; by default the one that oledctl would use.
    layer:   the layer's name; by default $OLEDD_LAYER, or else the program's.
    z, page: as oledctl's --z and --page.
    mode:    the Pillow mode to draw in; by default "1" on a mono panel, and otherwise "RGB".
    max_fps: display() waits so as to show at most this many pictures a second.

    Raises Error if oledd cannot be reached. From then on, a daemon or a panel that is away only
    delays the picture. The size and the mode never change. A device that is no longer referenced
    is closed, as by cleanup().
    """

    # luma's programs read this. The rotation itself is oledd's, from oledd.conf.
    rotate = 0

    def __init__(self, socket: str | os.PathLike[str] | None = None, layer: str | None = None, *,
                 z: int | None = None, page: str | None = None, mode: Mode | None = None,
                 max_fps: float = 100) -> None:
        if not isinstance(socket, (str, os.PathLike, type(None))):
            raise TypeError(f"socket must be a path, not {type(socket).__name__}; "
                            "the bus is set in oledd.conf, so call oledd.Device() without it")
        if mode is not None and mode not in MODES:
            raise ValueError(f'mode is {mode!r}; use "1", "RGB" or "RGBA"')
        if not max_fps > 0:
            raise ValueError(f"max_fps is {max_fps}; use a number above 0")

        self._layer = Layer(socket_paths(socket), layer_options(layer, z, page))
        if self._layer.depth not in PACKERS:
            self._layer.close()
            raise Error(f"this module does not know the depth {self._layer.depth}; "
                        "use the module that came with this oledd")
        self._frame_seconds = 1 / max_fps
        self._next_frame = 0.0

        self.size = self._layer.size
        self.width, self.height = self.size
        self.bounding_box = (0, 0, self.width - 1, self.height - 1)
        self.mode: Mode = mode or ("1" if self._layer.depth == "mono" else "RGB")

    def __del__(self, is_finalizing: Callable[[], bool] = sys.is_finalizing) -> None:
        # While Python exits, the name "sys" may be gone. A failed __init__() leaves no layer.
        if not is_finalizing() and hasattr(self, "_layer"):
            self._layer.release()

    def __enter__(self) -> Device:
        return self

    def __exit__(self, *exception: object) -> None:
        self.cleanup()

    @property
    def persist(self) -> bool:
        """Whether the picture stays after cleanup() and after the program's end."""
        return self._layer.state.persist

    @persist.setter
    def persist(self, value: bool) -> None:
        self._layer.change(lambda state: replace(state, persist=bool(value)))

    def display(self, image: Image.Image) -> None:
        """Show an image, and wait until the panel shows it.

        It may have any mode. A smaller image is centred, and a larger one is scaled to fit.
        """
        if not isinstance(image, Image.Image):
            raise TypeError(f"display() takes a Pillow image, not {type(image).__name__}")
        if not image.width or not image.height:
            raise ValueError(f"the image has no pixels: its size is {image.size}")
        copy = opaque_copy(image)

        # Many programs have no delay but the bus, and a picture that is not visible needs no bus.
        now = time.monotonic()
        due = max(now, self._next_frame)
        self._next_frame = due + self._frame_seconds
        time.sleep(due - now)
        self._layer.change(lambda state: replace(state, image=copy))

    def clear(self) -> None:
        """Show a black image."""
        self.display(Image.new("1", self.size))

    def contrast(self, level: int) -> None:
        """Dim this layer: 255 is full brightness, and 0 a quarter. It has no effect in mono."""
        if not 0 <= level <= MAX_CONTRAST:
            raise ValueError(f"the contrast is {level}; use 0 to {MAX_CONTRAST}")
        self._layer.change(lambda state: replace(state, contrast=level))

    def hide(self) -> None:
        """Make this layer transparent until show(). display() goes on replacing its image."""
        self._layer.change(lambda state: replace(state, hidden=True))

    def show(self) -> None:
        """Undo hide()."""
        self._layer.change(lambda state: replace(state, hidden=False))

    def cleanup(self) -> None:
        """Close the device. The layer goes unless persist is set, as when the program ends."""
        self._layer.close()
