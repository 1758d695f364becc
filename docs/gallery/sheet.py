# SPDX-License-Identifier: MIT
"""Set screenshots in one picture, with a line for each folder of them: sheet.py OUT FOLDER..."""

import sys
from pathlib import Path

from PIL import Image, ImageDraw

BEZEL = 6
GAP = 8


def framed(path: Path) -> Image.Image:
    shot = Image.open(path).convert("RGB")
    frame = Image.new("RGBA", (shot.width + 2 * BEZEL, shot.height + 2 * BEZEL))
    corners = (0, 0, frame.width - 1, frame.height - 1)
    ImageDraw.Draw(frame).rounded_rectangle(corners, BEZEL, "black", "#3a404c", 2)
    frame.paste(shot, (BEZEL, BEZEL))
    return frame


def arrange(frames: list[Image.Image], top: int) -> list[tuple[Image.Image, int, int]]:
    """Place the frames from left to right, and low ones beneath each other."""
    bottom = top + max(frame.height for frame in frames) + GAP
    placed = []
    x, y, right = 0, top, 0
    for frame in frames:
        if y + frame.height > bottom:
            x, y = right + GAP, top
        placed.append((frame, x, y))
        y += frame.height + GAP
        right = max(right, x + frame.width)
    return placed


def main(out: str, folders: list[str]) -> None:
    placed: list[tuple[Image.Image, int, int]] = []
    height = -2 * GAP
    for folder in folders:
        frames = [framed(path) for path in sorted(Path(folder).iterdir())]
        placed += arrange(frames, height + 2 * GAP)
        height = max(y + frame.height for frame, _, y in placed)
    sheet = Image.new("RGBA", (max(x + frame.width for frame, x, _ in placed), height))
    for frame, x, y in placed:
        sheet.paste(frame, (x, y))
    sheet.quantize(256, Image.Quantize.FASTOCTREE).save(out, optimize=True)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
