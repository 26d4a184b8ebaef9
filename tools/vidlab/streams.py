# SPDX-License-Identifier: GPL-2.0
"""Connects the standard streams of the guest's command to the host's."""

import os
import select
import sys
import termios
import tty
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO

from . import channel


class Streams:
    """Where a command's output goes and its input comes from. Without stdin, input is empty."""

    def __init__(self, stdout: BinaryIO, stderr: BinaryIO, stdin: int | None = None,
                 terminal: bool = False) -> None:
        self._outputs = {channel.STDOUT: stdout, channel.STDERR: stderr}
        self._stdin = stdin
        self._window: os.terminal_size | None = None
        self.has_input = stdin is not None
        self.terminal = terminal

    @classmethod
    def inherit(cls, stdin: bool = False, terminal: bool = False) -> "Streams":
        """Our own streams; with a terminal only if we are on one."""
        return cls(sys.stdout.buffer, sys.stderr.buffer, 0 if stdin and sys.stdin else None,
                   terminal and os.isatty(0) and os.isatty(1))

    @property
    def merged(self) -> bool:
        """Whether both outputs go to one place, where their order matters."""
        stdout, stderr = self._outputs.values()
        try:
            return stdout is stderr or os.path.sameopenfile(stdout.fileno(), stderr.fileno())
        except OSError:
            return False

    @contextmanager
    def attached(self) -> Iterator[None]:
        """Leave echo, line editing and Ctrl-C to the guest's terminal, if it has one."""
        if not self.terminal:
            yield
            return
        saved = termios.tcgetattr(0)
        tty.setraw(0, termios.TCSADRAIN)
        try:
            yield
        finally:
            termios.tcsetattr(0, termios.TCSADRAIN, saved)

    def write(self, kind: bytes, data: bytes) -> None:
        self._outputs[kind].write(data)
        self._outputs[kind].flush()

    def _may_read(self, stdin: int) -> bool:
        try:
            # Reading the terminal would stop a background job.
            return os.tcgetpgrp(stdin) == os.getpgrp()
        except OSError:
            return True

    def forward_input(self, to_guest: channel.Channel, wait_s: float = channel.POLL_S) -> None:
        """Wait a moment for input, and pass on what came."""
        if self.terminal and (window := os.get_terminal_size(0)) != self._window:
            self._window = window
            to_guest.send(channel.WINDOW, f"{window.lines} {window.columns}".encode())

        watched = []
        if self._stdin is not None and self._may_read(self._stdin) and to_guest.has_room():
            watched.append(self._stdin)
        for stdin in select.select(watched, [], [], wait_s)[0]:
            try:
                data = os.read(stdin, channel.CHUNK_BYTES)
            except OSError:
                # nohup, for one, leaves a descriptor that cannot be read.
                data = b""
            to_guest.send(channel.STDIN, data)
            if not data:
                self._stdin = None
