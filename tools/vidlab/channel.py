# SPDX-License-Identifier: GPL-2.0
"""Messages between the host and the guest's init, as numbered files in a shared folder.

A shared folder is the one device that UML and QEMU have alike. Unlike a serial line it loses no
byte, carries an end of file, and leaves the console to the kernel's log.
"""

import os

# To the guest. Empty input is the end of it; a window is "ROWS COLUMNS".
STDIN = b"0"
WINDOW = b"w"
# To the host. A fault fails the run whatever the command's status; the status comes last.
STDOUT = b"1"
STDERR = b"2"
FAULT = b"f"
STATUS = b"s"

CHUNK_BYTES = 1 << 16
POLL_S = 0.01

_BACKLOG = 16


class Channel:
    """One direction; each end makes its own object for the same prefix."""

    def __init__(self, prefix: str) -> None:
        self._prefix = prefix
        self._next = 0

    def has_room(self) -> bool:
        """False while the receiver is far behind."""
        return not os.path.exists(f"{self._prefix}.{self._next - _BACKLOG}")

    def send(self, kind: bytes, data: bytes = b"") -> None:
        draft = f"{self._prefix}.draft"
        with open(draft, "wb") as file:
            file.write(kind + data)
        os.rename(draft, f"{self._prefix}.{self._next}")
        self._next += 1

    def receive(self) -> tuple[bytes, bytes] | None:
        path = f"{self._prefix}.{self._next}"
        try:
            with open(path, "rb") as file:
                message = file.read()
        except FileNotFoundError:
            return None
        os.unlink(path)
        self._next += 1
        return message[:1], message[1:]
