# SPDX-License-Identifier: MIT
"""Builds board.c, prices the events that it records, and replays them into a virtual panel."""
import ctypes
import os
import shlex
import struct
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np

from cases import GPIO_CALL_US, I2C_HZ, TRANSFER_CALL_US, Case, Failure

HERE = Path(__file__).resolve().parent
SOURCES = HERE.parents[1] / "src"

GPIO_CHIP, DC_LINE, RESET_LINE, BUTTON_LINE, I2C_ADDRESS = "/dev/null", 24, 25, 6, 0x3c

# The fields of the file "count", each a uint64_t.
BYTES_SENT, LAST_BYTE_NS, BUTTON_LEVEL, GPIO_VERSION = range(4)

# struct gpioevent_data and struct gpio_v2_line_event: the time, the kind of edge, and the line.
EDGE_V1, EDGE_V2 = struct.Struct("=QI4x"), struct.Struct("=QII32x")
EDGE_RISING, EDGE_FALLING = 1, 2

EVENT = struct.Struct("=III")
EVENT_TRANSFER, EVENT_SPI, EVENT_I2C, EVENT_LINE = range(4)
I2C_ONE_BYTE, I2C_DATA = 0x80, 0x40  # in a control byte


def build(work: Path) -> None:
    """Makes board.so and virtual.so in the working directory."""
    compiler = [*shlex.split(os.environ.get("CC", "cc")), "-std=c11", "-O2", "-shared", "-fPIC",
                "-D_GNU_SOURCE", "-D_FILE_OFFSET_BITS=64"]
    virtual = [path for path in SOURCES.glob("virtual/*.c") if path.name != "bus.c"]
    subprocess.run([*compiler, "-o", work / "board.so", HERE / "board.c"], check=True)
    subprocess.run([*compiler, "-o", work / "virtual.so", "-I", SOURCES, *virtual, "-lm"],
                   check=True)


class Board:
    """A directory for board.c, and the environment that puts a program on it."""

    def __init__(self, work: Path, name: str) -> None:
        self.dir = Path(tempfile.mkdtemp(prefix=name, dir=work))
        self.env = {**os.environ, "LD_PRELOAD": str(work / "board.so"), "BOARD_DIR": str(self.dir)}
        chip = os.stat(GPIO_CHIP).st_rdev
        files = {
            "count": bytes(32),
            "dev/i2c-1": b"",
            "dev/spidev0.0": b"",
            "sys/bus/gpio/devices/null/dev": b"%d:%d\n" % (os.major(chip), os.minor(chip)),
        }
        for path, content in files.items():
            (self.dir / path).parent.mkdir(parents=True, exist_ok=True)
            (self.dir / path).write_bytes(content)
        self.shared = np.memmap(self.dir / "count", np.uint64)

    def bytes_sent(self) -> int:
        return int(self.shared[BYTES_SENT])


class ButtonBoard(Board):
    """A board with a button to ground, whose I2C takes as long as it would on a wire."""

    def __init__(self, work: Path, name: str) -> None:
        super().__init__(work, name)
        os.mkfifo(self.dir / "edges")
        self.shared[BUTTON_LEVEL] = 1

    def set_button(self, pressed: bool) -> int:
        """Returns the time of the edge, in monotonic nanoseconds."""
        now, kind = time.monotonic_ns(), EDGE_FALLING if pressed else EDGE_RISING
        self.shared[BUTTON_LEVEL] = not pressed
        if not self.shared[GPIO_VERSION]:
            raise Failure("the button's line was not requested")
        (self.dir / "edges").write_bytes(EDGE_V1.pack(now, kind) if self.shared[GPIO_VERSION] == 1
                                         else EDGE_V2.pack(now, kind, BUTTON_LINE))
        return now

    def last_byte_ns(self) -> int:
        return int(self.shared[LAST_BYTE_NS])


class Glass(ctypes.Structure):
    """struct virtual_glass"""
    _fields_ = [("controller", ctypes.c_char_p), ("width", ctypes.c_int), ("height", ctypes.c_int),
                ("left_segment", ctypes.c_int), ("segment_step", ctypes.c_int),
                ("top_com", ctypes.c_int), ("full_contrast", ctypes.c_uint8 * 3),
                ("coms_rise", ctypes.c_bool), ("full_master", ctypes.c_uint8)]


class Panel:
    """The far end of a board's wire. Attach it before a program starts on the board."""

    def __init__(self, board: Board, case: Case, controller: str) -> None:
        self.wire = board.dir / "wire"
        self.wire.touch()
        self.width, self.height = case.size
        self.case, self.dc, self.spi_hz = case, False, case.spi_hz

        self.virtual = ctypes.CDLL(str(board.dir.parent / "virtual.so"))
        self.virtual.virtual_violation.restype = ctypes.c_char_p
        self.handle = ctypes.c_void_p()
        # The programs set different contrasts; here any is full brightness.
        glass = Glass(controller.encode(), *case.size, *case.segments, self.height - 1, (1, 1, 1))
        if self.virtual.virtual_new(ctypes.byref(self.handle), ctypes.byref(glass)):
            raise Failure(f"there is no virtual {controller} of this size")

    def follow(self) -> float:
        """Takes what was sent since the last time, and returns its price in microseconds."""
        events = self.wire.read_bytes()
        os.truncate(self.wire, 0)
        price, at = 0.0, 0
        while at < len(events):
            kind, value, length = EVENT.unpack_from(events, at)
            at += EVENT.size + length
            price += self._take(kind, value, events[at - length:at])
        return price

    def picture(self) -> np.ndarray:
        """Rows of red, green and blue."""
        colors = np.zeros((self.height, self.width, 1), np.uint32)
        self.virtual.virtual_render(self.handle, ctypes.c_int64(0), colors.ctypes)
        return colors >> np.array([16, 8, 0]) & 0xff

    def violation(self) -> str:
        """The first thing sent that the datasheet forbids, if any."""
        return (self.virtual.virtual_violation(self.handle) or b"").decode()

    def _take(self, kind: int, value: int, payload: bytes) -> float:
        if kind == EVENT_TRANSFER:
            return TRANSFER_CALL_US
        if kind == EVENT_LINE:
            self._set_line(value, bool(payload[0]))
            return GPIO_CALL_US
        if kind == EVENT_SPI and self.spi_hz in (0, value):
            self.spi_hz = value
            self._write_spi(payload)
            return len(payload) * 8e6 / value
        if kind == EVENT_I2C and value == I2C_ADDRESS:
            self._write_i2c(payload)
            # Nine bits for the address and each byte, and one each for start and stop.
            return ((1 + len(payload)) * 9 + 2) * 1e6 / I2C_HZ
        raise Failure(f"a transfer had the wrong clock or address: {value}")

    def _set_line(self, line: int, level: bool) -> None:
        if line == DC_LINE:
            self.dc = level
        elif line == RESET_LINE:
            self.virtual.virtual_set_reset(self.handle, not level)

    def _write_spi(self, transfer: bytes) -> None:
        if self.case.bus == "spi":
            self._write(self.dc, transfer)
            return
        # On 3-wire SPI, a word has nine bits, of which the first is D/C.
        words = np.unpackbits(np.frombuffer(transfer, np.uint8)).reshape(-1, 9)
        for run in np.split(words, np.flatnonzero(np.diff(words[:, 0])) + 1):
            self._write(bool(run[0, 0]), np.packbits(run[:, 1:]).tobytes())

    def _write_i2c(self, message: bytes) -> None:
        while message:
            end = 2 if message[0] & I2C_ONE_BYTE else len(message)
            self._write(bool(message[0] & I2C_DATA), message[1:end])
            message = message[end:]

    def _write(self, is_data: bool, payload: bytes) -> None:
        self.virtual.virtual_write(self.handle, is_data, payload, ctypes.c_size_t(len(payload)))
