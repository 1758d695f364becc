# SPDX-License-Identifier: MIT
"""What is compared, at which prices, and the goals. A goal is luma.oled's figure over oledd's."""
from dataclasses import dataclass, replace

SPI_HZ, I2C_HZ = 4_000_000, 400_000
TRANSFER_CALL_US, GPIO_CALL_US = 25, 5

SCENE_GOAL, CPU_GOAL, CALL_GOAL, MEMORY_GOAL = 0.99, 2.5, 45, 5
MOVE_GOAL_MS = 50  # for the slowest move in a menu; luma.oled has none to compare
LAYOUT_GOAL_MS = 50  # for the slowest update of a table, once its fonts are loaded
STATUS_CPU_GOAL, STATUS_MEMORY_GOAL = 2, 4


class Failure(Exception):
    """The comparison could not be made, or would not be a fair one."""


@dataclass(frozen=True)
class Case:
    panel: str
    controller: str
    luma_controller: str
    size: tuple[int, int]
    bus: str
    depth: str
    segments: tuple[int, int]  # the leftmost one, and the step to the next
    goal: float  # for the geometric mean of the scenes' bus times
    spi_hz: int = SPI_HZ  # 0 leaves each program at its default

    @property
    def title(self) -> str:
        return f"{self.controller} {self.size[0]}x{self.size[1]} on {self.bus.upper()}"


# Debian's luma.oled has no SSD1305. It sends an SSD1306 of that size as many bytes.
CASES = (
    Case("NHD-1.5-128128ASC3", "SSD1351", "SSD1351", (128, 128), "spi", "rgb565", (0, 1), 1.95),
    Case("ssd1331-96x64", "SSD1331", "SSD1331", (96, 64), "spi", "rgb565", (95, -1), 1.7),
    Case("ssd1322-256x64", "SSD1322", "SSD1322", (256, 64), "spi", "gray4", (112, 1), 1.4),
    Case("ssd1327-128x128", "SSD1327", "SSD1327", (128, 128), "i2c", "gray4", (127, -1), 2.1),
    Case("NHD-2.23-12832UC", "SSD1305", "SSD1306", (128, 32), "i2c", "mono", (127, -1), 4.0),
    Case("ssd1306-128x64", "SSD1306", "SSD1306", (128, 64), "i2c", "mono", (127, -1), 6.15),
)
COLOR_CASE, MENU_CASE = CASES[0], CASES[-1]
DEFAULT_CLOCKS_CASE = replace(COLOR_CASE, spi_hz=0)
THREE_WIRE_CASE = replace(COLOR_CASE, bus="spi3")
