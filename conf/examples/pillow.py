#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""Show a Pillow image through oledd's socket: pillow.py [FILE]

Panel has the size and display() of a luma.oled device. The protocol is in
oledd-protocol(7).
"""

import os
import socket
import sys

from PIL import Image, ImageDraw, ImageOps


def default_socket() -> str:
    """Look where oledctl does."""
    own = os.path.join(os.environ.get("XDG_RUNTIME_DIR", "/"), "oledd.sock")
    usual = own if os.path.exists(own) else "/run/oledd/oledd.sock"
    return os.environ.get("OLEDD_SOCKET") or usual


def pack(image: Image.Image, depth: str) -> bytes:
    """Return the image's rows in the panel's depth."""
    if depth == "mono":
        return image.convert("1").tobytes()

    if depth == "gray4":
        grey = Image.new("L", (image.width + image.width % 2, image.height))
        grey.paste(image.convert("L"))
        data = grey.point([round(v / 17) for v in range(256)]).tobytes()
        return bytes(a << 4 | b for a, b in zip(data[0::2], data[1::2]))

    bits = [int(digit) for digit in depth[3:]]  # "rgb565" is 5, 6 and 5
    levels = [round(v * (2**n - 1) / 255) for n in bits for v in range(256)]
    data = image.convert("RGB").point(levels).tobytes()
    if depth == "rgb666":
        return data
    pixels = zip(data[0::3], data[1::3], data[2::3])
    if depth == "rgb332":
        return bytes(r << 5 | g << 2 | b for r, g, b in pixels)
    return b"".join(
        (r << 11 | g << 5 | b).to_bytes(2, "big") for r, g, b in pixels
    )


class Panel:
    """A connection to oledd. What it has drawn stays when it closes."""

    def __init__(self, path: str = "") -> None:
        with socket.socket(socket.AF_UNIX) as connection:
            connection.connect(path or default_socket())
            self.stream = connection.makefile("rwb")
        width, height, self.depth = self.request("panel")[:3]
        self.size = (int(width), int(height))

    def request(self, line: str, payload: bytes = b"") -> list[str]:
        """Send a command, and return the words after its "ok"."""
        self.stream.write(line.encode() + b"\n" + payload)
        self.stream.flush()
        reply = self.stream.readline().decode().strip()
        if reply.split()[:1] != ["ok"]:
            raise OSError(reply or "oledd hung up")
        return reply.split()[1:]

    def display(self, image: Image.Image) -> None:
        """Replace the layer "pillow", and wait until it is on the glass."""
        data = pack(image, self.depth)
        header = f"pixels 0 0 {image.width} {image.height} {len(data)}"
        self.request(f"{header} --layer pillow --replace", data)


def greeting(size: tuple[int, int]) -> Image.Image:
    image = Image.new("RGB", size)
    draw = ImageDraw.Draw(image)
    draw.rounded_rectangle((0, 0, size[0] - 1, size[1] - 1), radius=6)
    left, top, right, bottom = draw.textbbox((0, 0), "Hello")
    at = ((size[0] - left - right) // 2, (size[1] - top - bottom) // 2)
    draw.text(at, "Hello", fill="white")
    return image


def main() -> None:
    try:
        panel = Panel()
    except OSError as error:
        sys.exit(f"{default_socket()}: {error}; try oledctl status")
    try:
        if len(sys.argv) > 1:
            image = Image.open(sys.argv[1]).convert("RGB")
            panel.display(ImageOps.pad(image, panel.size))
        else:
            panel.display(greeting(panel.size))
    except OSError as error:
        sys.exit(f"pillow.py: {error}")


if __name__ == "__main__":
    main()
