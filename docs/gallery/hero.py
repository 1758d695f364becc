# SPDX-License-Identifier: MIT
"""Set some of the gallery's screenshots side by side: hero.py DIRECTORY"""

import sys
from pathlib import Path

from PIL import Image, ImageDraw

BEZEL = 10
PLACES = {
    "oled-status-color": (0, 0),
    "music-color": (292, 0),
    "oled-status-mono": (584, 0),
    "music-mono": (584, 96),
    "progress-mono": (584, 192),
}


def main(directory: Path) -> None:
    hero = Image.new("RGBA", (860, 276))
    draw = ImageDraw.Draw(hero)
    for name, (x, y) in PLACES.items():
        shot = Image.open(directory / f"{name}.png").convert("RGB")
        right = x + shot.width + 2 * BEZEL - 1
        bottom = y + shot.height + 2 * BEZEL - 1
        draw.rounded_rectangle((x, y, right, bottom), 9, "black", "#3a404c", 2)
        hero.paste(shot, (x + BEZEL, y + BEZEL))
    hero.save(directory / "hero.png", optimize=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
