# SPDX-License-Identifier: MIT
"""Turns Pillow images into the rows of a "pixels" request. Pillow does all the work per pixel."""

from __future__ import annotations

from functools import lru_cache
from typing import Any, Callable

from PIL import Image, ImageChops

MAX_CONTRAST = 255

# A real panel is still readable at contrast 0, and programs rely on that.
BRIGHTNESS_AT_CONTRAST_0 = 0.25

# The modes with 16 bits of grey, and the names of their byte orders in Pillow's raw decoder.
RAW_MODES_OF_16_BITS = {"I;16": "I;16", "I;16L": "I;16", "I;16B": "I;16B", "I;16N": "I;16N"}

# The modes with premultiplied alpha. Pillow converts each only to its straight counterpart.
STRAIGHT_MODES = {"La": "LA", "RGBa": "RGBA"}


def _has_16_bits(image: Image.Image) -> bool:
    """White is 255 in mode "I", but Pillow also opens files with 16 bits of grey in that mode."""
    if image.mode != "I":
        return image.mode in RAW_MODES_OF_16_BITS
    # Debian 12's stubs for Pillow leave this method without types.
    extrema: Callable[[], Any] = image.getextrema
    return image.format in ("PNG", "PPM") or extrema()[1] > 255


@lru_cache(maxsize=1)
def _greys_of_16_bits(transparent: object) -> list[int]:
    return [0 if sample == transparent else round(sample / 257) for sample in range(65536)]


def _reduce_to_8_bits(image: Image.Image) -> Image.Image:
    """Pillow's convert() would clip the samples to 255 instead of scaling them."""
    table = _greys_of_16_bits(image.info.get("transparency"))
    if image.mode != "I":
        image = Image.frombytes("I", image.size, image.tobytes(), "raw",
                                RAW_MODES_OF_16_BITS[image.mode])
    return image.point(table, "L")


def opaque_copy(image: Image.Image) -> Image.Image:
    """Return a copy in mode "1", "L" or "RGB", with black where the image is transparent."""
    if _has_16_bits(image):
        return _reduce_to_8_bits(image)
    if image.mode in STRAIGHT_MODES:
        image = image.convert(STRAIGHT_MODES[image.mode])
    if image.mode in ("RGBA", "LA", "PA") or "transparency" in image.info:
        black = Image.new("RGBA", image.size, "black")
        return Image.alpha_composite(black, image.convert("RGBA")).convert("RGB")
    return image.copy() if image.mode in ("1", "L") else image.convert("RGB")


def shrink(image: Image.Image, size: tuple[int, int]) -> Image.Image:
    """Return the image, scaled down in proportion if it is larger than the size."""
    if image.width <= size[0] and image.height <= size[1]:
        return image
    scale = min(size[0] / image.width, size[1] / image.height)
    fitted = (max(1, round(image.width * scale)), max(1, round(image.height * scale)))
    if image.mode != "1":
        return image.resize(fitted)
    # Pillow would scale this mode by leaving out rows and columns, and with them thin lines.
    return image.convert("L").resize(fitted).point([0] * 96 + [255] * 160, "1")


@lru_cache(maxsize=16)
def _levels(bits: int, contrast: int, shift: int = 0) -> list[int]:
    """Return, for each 8-bit sample, the nearest level of so many bits, shifted left."""
    floor = BRIGHTNESS_AT_CONTRAST_0
    brightness = floor + (1 - floor) * contrast / MAX_CONTRAST
    return [round(sample * brightness * (2**bits - 1) / 255) << shift for sample in range(256)]


def _pack_mono(image: Image.Image, contrast: int) -> bytes:
    return image.convert("1").tobytes()


def _pack_gray4(image: Image.Image, contrast: int) -> bytes:
    levels = image.convert("L").point(_levels(4, contrast))
    # Pillow packs four bits a pixel only from its palette mode.
    return Image.frombytes("P", image.size, levels.tobytes()).tobytes("raw", "P;4")


def _pack_rgb332(image: Image.Image, contrast: int) -> bytes:
    table = _levels(3, contrast, 5) + _levels(3, contrast, 2) + _levels(2, contrast)
    red, green, blue = image.convert("RGB").point(table).split()
    return ImageChops.add(ImageChops.add(red, green), blue).tobytes()


_GREEN_IN_FIRST_BYTE = [level >> 3 for level in range(256)]
_GREEN_IN_SECOND_BYTE = [(level & 7) << 5 for level in range(256)]


def _pack_rgb565(image: Image.Image, contrast: int) -> bytes:
    table = _levels(5, contrast, 3) + _levels(6, contrast) + _levels(5, contrast)
    red, green, blue = image.convert("RGB").point(table).split()
    first = ImageChops.add(red, green.point(_GREEN_IN_FIRST_BYTE))
    second = ImageChops.add(green.point(_GREEN_IN_SECOND_BYTE), blue)
    # Merging two bands interleaves their bytes.
    return Image.merge("LA", (first, second)).tobytes()


def _pack_rgb666(image: Image.Image, contrast: int) -> bytes:
    return image.convert("RGB").point(_levels(6, contrast) * 3).tobytes()


# For each depth, a function of an opaque image and a contrast.
PACKERS: dict[str, Callable[[Image.Image, int], bytes]] = {
    "mono": _pack_mono,
    "gray4": _pack_gray4,
    "rgb332": _pack_rgb332,
    "rgb565": _pack_rgb565,
    "rgb666": _pack_rgb666,
}
