# SPDX-License-Identifier: MIT
"""A daemon on a socket of its own, and clients for it, good and bad."""
import contextlib
import json
import os
import signal
import socket
import subprocess
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

# Only a guard against a hang: sanitisers and emulators are slow.
PATIENCE = 300


def require(condition: object, complaint: object) -> None:
    if not condition:
        raise AssertionError(complaint)


def eventually(condition: Callable[[], object], what: str) -> None:
    deadline = time.monotonic() + PATIENCE
    while not condition():
        require(time.monotonic() < deadline, f"this never held: {what}")
        time.sleep(0.01)


class Client:
    def __init__(self, path: Path) -> None:
        self.socket = socket.socket(socket.AF_UNIX)
        self.replies = self.socket.makefile("rb")
        try:
            self.socket.connect(str(path))
        except OSError:
            self.close()
            raise
        self.socket.settimeout(PATIENCE)

    def close(self) -> None:
        self.replies.close()
        self.socket.close()

    def hang_up(self) -> None:
        """Unlike close(), also while another thread is using it."""
        self.socket.shutdown(socket.SHUT_RDWR)

    def send(self, data: bytes) -> None:
        """A daemon that has hung up says why in its reply."""
        with contextlib.suppress(ConnectionError):
            self.socket.sendall(data)

    def offer(self, data: bytes) -> int:
        """Sends what fits without waiting, and returns how much did."""
        self.socket.setblocking(False)
        try:
            return self.socket.send(data)
        except (BlockingIOError, ConnectionError):
            return 0
        finally:
            self.socket.settimeout(PATIENCE)

    def reply(self) -> str:
        """Empty once the daemon has hung up."""
        try:
            return self.replies.readline().decode().rstrip("\n")
        except ConnectionError:
            return ""

    def ask(self, line: str) -> str:
        self.send(line.encode() + b"\n")
        return self.reply()

    def update(self, commands: Sequence[bytes]) -> str:
        """Returns the reply to the commit."""
        self.send(b"".join([b"begin\n", *commands, b"commit\n"]))
        for _ in range(len(commands) + 1):
            reply = self.reply()
            require(reply == "ok", reply)
        return self.reply()

    def status(self) -> Any:
        return json.loads(self.ask("status").removeprefix("ok "))

    def frame(self) -> bytes:
        return self.replies.read(int(self.ask("frame").split()[-1]))


class Daemon:
    def __init__(self, directory: Path, configuration: str) -> None:
        self.directory = directory
        self.path = directory / "oledd.sock"
        (directory / "oledd.conf").write_text(configuration)

    def start(self, environment: Mapping[str, str] = {},
              descriptors: Sequence[int] = ()) -> Client:
        inherited = {name: value for name, value in os.environ.items()
                     if name != "NOTIFY_SOCKET"}
        with open(self.directory / "log", "a") as log:
            self.process = subprocess.Popen(
                ["oledd", "--config", self.directory / "oledd.conf",
                 "--socket", self.path],
                env={**inherited, "STATE_DIRECTORY": str(self.directory),
                     **environment},
                pass_fds=descriptors, stderr=log)
        eventually(self.is_listening, "oledd listens")
        return self.connect()

    def is_listening(self) -> bool:
        require(self.process.poll() is None, "oledd ended: " + self.log())
        try:
            with contextlib.closing(self.connect()) as client:
                return client.ask("version").startswith("ok")
        except (FileNotFoundError, ConnectionError):
            return False

    def connect(self) -> Client:
        return Client(self.path)

    def log(self) -> str:
        return (self.directory / "log").read_text()

    def descriptors(self) -> int:
        return len(os.listdir(f"/proc/{self.process.pid}/fd"))

    def kibibytes(self, field: str) -> int:
        """A field of /proc/PID/status."""
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(status.split(field + ":")[1].split()[0])

    @contextlib.contextmanager
    def paused(self) -> Iterator[None]:
        self.process.send_signal(signal.SIGSTOP)
        os.waitpid(self.process.pid, os.WUNTRACED)
        yield
        self.process.send_signal(signal.SIGCONT)

    def stop(self) -> None:
        self.process.terminate()
        require(self.process.wait(PATIENCE) == 0,
                "oledd ended badly: " + self.log())

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()
