# SPDX-License-Identifier: MIT
"""Frame sequences like the ones that people show."""
import math
import random
from functools import cache

import numpy as np
from PIL import Image, ImageDraw, ImageFont

UPDATES = 24

Draw = ImageDraw.ImageDraw


@cache
def font(size: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype("DejaVuSansMono.ttf", size)


def clock(draw: Draw, width: int, height: int, frame: int, seed: int) -> None:
    seconds = 45290 + 977 * seed + frame
    time = f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"
    draw.text((2, 0), "Monday", "#8090ff", font(10))
    draw.text((4 + seed % 5, height // 3), time, "white", font(22))


def status(draw: Draw, width: int, height: int, frame: int, seed: int) -> None:
    between = random.Random(seed * 1000 + frame).randint
    rows = ["IP 192.0.2.17",
            f"CPU {between(2, 40):2}%  {between(47, 52)}C",
            f"RAM {between(402, 409)}M",
            "Disk 61%",
            f"rx {between(0, 999):3} tx {between(0, 99):2} k",
            f"up {1000 + frame}s"]
    pitch = 11 if height <= 64 else height // 6
    for number, row in enumerate(rows):
        color = ("white", "#50ff70", "#ffc040")[number % 3]
        draw.text((seed % 3, number * pitch - 1), row, color, font(11))


def progress(draw: Draw, width: int, height: int, frame: int, seed: int) -> None:
    percent = (seed * 7) % 50 + frame * 2
    draw.text((0, 0), "Backup", "white", font(11))
    draw.text((width - 30, 0), f"{percent:3}%", "white", font(11))
    draw.rectangle((0, height - 13, width - 1, height - 1), outline="white")
    draw.rectangle((2, height - 11, 2 + (width - 5) * percent // 100, height - 3), "#40c0ff")


def marquee(draw: Draw, width: int, height: int, frame: int, seed: int) -> None:
    title = "Prelude and Fugue no. 2 in C minor, BWV 847"
    draw.text((0, 0), "Now playing", "#ffa040", font(10))
    # Further along, the title would run out and leave nothing to update.
    draw.text((-frame * 2 - seed % 20 * 11, height // 2), title, "white", font(13))


def sprites(draw: Draw, width: int, height: int, frame: int, seed: int) -> None:
    for number, color in enumerate(("#ff9090", "#60ff60", "#a0a0ff")):
        x = (width - 10) * (1 + math.sin(frame / 7 + number * 2 + seed)) / 2
        y = (height - 10) * (1 + math.cos(frame / 9 + number * 4 + seed)) / 2
        draw.ellipse((x, y, x + 9, y + 9), color)


def graph(draw: Draw, width: int, height: int, frame: int, seed: int) -> None:
    def level(time: int) -> float:
        return 0.55 + 0.25 * math.sin((time + seed * 9) / 11) + 0.1 * math.sin(time / 3.1)

    draw.line([(x, height * level(x + frame)) for x in range(width)], "#50ff70")


def log(draw: Draw, width: int, height: int, frame: int, seed: int) -> None:
    words = ["eth0", "link", "up", "sshd", "cron", "done", "mount", "ok"]
    pitch, size = (16, 13) if height > 64 else (8, 8)
    for row in range(height // pitch):
        choose = random.Random(seed * 1000 + frame + row).choice
        text = " ".join(choose(words) for _ in range(4))
        line = Image.new("1", (width, pitch))
        Draw(line).text((0, -2), f"{frame + row:02} {text}", 1, font(size))
        draw.bitmap((0, row * pitch), line, "white")


def video(draw: Draw, width: int, height: int, frame: int, seed: int) -> None:
    below = random.Random(seed * 1000 + frame).randrange
    for y in range(height):
        for x in range(width):
            draw.point((x, y), (below(256), below(256), below(256)))


SCENES = {scene.__name__: scene
          for scene in (clock, status, progress, marquee, sprites, graph, log, video)}


def at_depth(image: Image.Image, depth: str) -> Image.Image:
    """Only values that the panel has, so that neither program dithers or rounds."""
    if depth == "gray4":
        return image.convert("L").point(lambda level: (level >> 4) * 17).convert("RGB")
    if depth == "mono":
        return image.convert("L").point(lambda level: 255 * (level >= 128)).convert("RGB")
    bits = np.array([5, 6, 5])
    levels = np.asarray(image) >> (8 - bits)
    return Image.fromarray((levels << (8 - bits) | levels >> (2 * bits - 8)).astype(np.uint8))


def frames(name: str, size: tuple[int, int], depth: str, seed: int) -> list[Image.Image]:
    """A first picture, and UPDATES more."""
    images = [Image.new("RGB", size) for _ in range(UPDATES + 1)]
    for frame, image in enumerate(images):
        SCENES[name](Draw(image), *size, frame, seed)
    return [at_depth(image, depth) for image in images]
