# SPDX-License-Identifier: MIT
"""What is compared, at which prices, and the goals. A goal is luma.oled's figure over oledd's."""
from dataclasses import dataclass

SPI_HZ, I2C_HZ = 4_000_000, 400_000
TRANSFER_CALL_US, GPIO_CALL_US = 25, 5

SCENE_GOAL, CPU_GOAL, CALL_GOAL, MEMORY_GOAL = 0.99, 2.5, 30, 4
MOVE_GOAL_MS = 50  # for the slowest move in a menu; luma.oled has none to compare


class Failure(Exception):
    """The comparison could not be made, or would not be a fair one."""


@dataclass(frozen=True)
class Case:
    panel: str
    controller: str
    luma_controller: str
    size: tuple[int, int]
    bus: str
    goal: float  # for the geometric mean of the scenes' bus times

    @property
    def mono(self) -> bool:
        return self.controller != "SSD1351"

    @property
    def title(self) -> str:
        return f"{self.controller} {self.size[0]}x{self.size[1]} on {self.bus.upper()}"


# Debian's luma.oled has no SSD1305. It sends an SSD1306 of that size as many bytes.
CASES = (
    Case("NHD-1.5-128128ASC3", "SSD1351", "SSD1351", (128, 128), "spi", 1.9),
    Case("NHD-2.23-12832UC", "SSD1305", "SSD1306", (128, 32), "i2c", 4.3),
    Case("ssd1306-128x64", "SSD1306", "SSD1306", (128, 64), "i2c", 6.6),
)
HOST_CASE, MENU_CASE = CASES[0], CASES[2]
