# SPDX-License-Identifier: MIT
"""Finds oledd's socket, and speaks oledd-protocol(7) on it."""

from __future__ import annotations

import grp
import os
import select
import socket
from pathlib import Path

SOCKET_NAME = "oledd.sock"
SYSTEM_DIRECTORY = "/run/oledd"
TIMEOUT_SECONDS = 15


class Error(OSError):
    """oledd cannot be reached, or has refused a request. The message says what to do."""


class Unreachable(Error):
    """There is no connection, or it is of no further use."""


class Gone(Unreachable):
    """oledd is not running, or has closed the connection. It may be about to start again."""


class Offline(Error):
    """oledd has kept the update, and shows it when the panel answers again."""


def socket_paths(path: str | os.PathLike[str] | None) -> list[str]:
    """Return the paths that oledctl would try, in order."""
    if path is not None and not os.fspath(path):
        raise ValueError("the socket's path is empty; name one, or leave it out")
    path = path or os.environ.get("OLEDD_SOCKET")
    if path:
        return [str(Path(path).absolute())]
    directories = (os.environ.get("XDG_RUNTIME_DIR", ""), SYSTEM_DIRECTORY)
    return [os.path.join(each, SOCKET_NAME) for each in directories if os.path.isabs(each)]


def _group_of(path: str) -> str | None:
    """Return the socket's group, or that of the directory that denies access. None for root."""
    nearest = next(each for each in (Path(path), *Path(path).parents) if os.path.exists(each))
    try:
        gid = nearest.stat().st_gid
        return grp.getgrgid(gid).gr_name if gid else None
    except (KeyError, OSError):
        return None


def _explain(path: str, error: OSError) -> Unreachable:
    if isinstance(error, PermissionError):
        group = _group_of(path)
        cause = "permission denied; " + (
            f"join the group {group} (sudo usermod -aG {group} $USER) and log in again" if group
            else "run as the user who started oledd, or in the socket's group")
    elif isinstance(error, (FileNotFoundError, ConnectionRefusedError)):
        cause = ("no oledd is running there; "
                 "start it (sudo systemctl start oledd, or oledd --virtual PANEL)")
    elif isinstance(error, (BlockingIOError, socket.timeout)):
        cause = "oledd does not answer; restart it"
    elif isinstance(error, ConnectionError):
        cause = "oledd closed the connection; its log may say why"
    else:
        cause = f"{error.strerror or error}; name oledd's socket with socket= or OLEDD_SOCKET"
    is_gone = isinstance(error, (FileNotFoundError, ConnectionError))
    return (Gone if is_gone else Unreachable)(f"{path}: {cause}")


def _connect(path: str) -> socket.socket:
    stream = socket.socket(socket.AF_UNIX)
    stream.settimeout(TIMEOUT_SECONDS)
    try:
        stream.connect(path)
    except OSError as error:
        stream.close()
        raise _explain(path, error) from None
    return stream


class Connection:
    """One connection, for one thread at a time. The panel's size and depth hold while it lasts."""

    def __init__(self, paths: list[str]) -> None:
        self._input = b""
        for self._path in paths:
            try:
                self._stream = _connect(self._path)
                break
            except Unreachable:
                if self._path == paths[-1]:
                    raise
        try:
            width, height, self.depth = self.request("panel").split()[:3]
            self.size = (int(width), int(height))
        except ValueError:
            self.close()
            raise self._not_oledd() from None
        except Error as error:
            self.close()
            raise error if isinstance(error, Unreachable) else Unreachable(*error.args) from None

    def close(self) -> None:
        self._stream.close()

    def has_ended(self) -> bool:
        """oledd sends nothing between requests, so anything to read is the connection's end."""
        return self._poll(0)

    def send(self, line: str, payload: bytes = b"") -> None:
        try:
            self._stream.sendall(line.encode() + b"\n" + payload, socket.MSG_NOSIGNAL)
        except OSError as error:
            raise _explain(self._path, error) from None

    def request(self, line: str, payload: bytes = b"") -> str:
        """Send one request, and return what follows "ok" in its reply."""
        self.send(line, payload)
        kind, text = self._read()
        if kind != "ok":
            raise self._not_oledd()
        return text

    def read_event(self) -> tuple[str, str]:
        """Wait without a limit for an event, or for the reply of a dialog, whose kind is "ok"."""
        if not self._input:
            self._poll(None)
        return self._read()

    def _poll(self, milliseconds: int | None) -> bool:
        poller = select.poll()
        poller.register(self._stream, select.POLLIN)
        return bool(poller.poll(milliseconds))

    def _read(self) -> tuple[str, str]:
        """Return the first word of the next line, and the rest. Raise the error that it reports."""
        try:
            while b"\n" not in self._input:
                part = self._stream.recv(4096)
                if not part:
                    raise ConnectionResetError
                self._input += part
        except OSError as error:
            raise _explain(self._path, error) from None

        line, _, self._input = self._input.partition(b"\n")
        kind, _, text = line.decode(errors="replace").partition(" ")
        if kind != "error":
            return kind, text
        error_kind, _, message = text.partition(" ")
        if message.startswith("#"):
            message = message.partition(" ")[2]
        if not message:
            raise self._not_oledd()
        raise Offline(message) if error_kind == "offline" else Error(message)

    def _not_oledd(self) -> Unreachable:
        return Unreachable(f"{self._path}: what answers there is not oledd; check the path")
