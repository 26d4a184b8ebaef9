# SPDX-License-Identifier: GPL-2.0
"""Runs a command in the guest and relays its streams to the host."""

import fcntl
import os
import select
import signal
import struct
import termios
import time

from .. import channel


def _exec(argv: list[str], env: dict[str, str], stdio: list[int], terminal: bool) -> None:
    """Become the command, or exit as a shell would."""
    status = 126
    try:
        os.setsid()
        for number, fd in enumerate(stdio):
            os.dup2(fd, number)
        if terminal:
            fcntl.ioctl(0, termios.TIOCSCTTY, 0)
        # Python ignores these two, and a child would inherit that.
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
        os.execvpe(argv[0], argv, env)
    except OSError as error:
        os.write(2, os.fsencode(f"lab: {argv[0]}: {error.strerror}\n"))
        if isinstance(error, FileNotFoundError):
            status = 127
    finally:
        os._exit(status)


class Command:
    """A running command.

    outputs gives the kind of message for its stdout and, if that is to be kept apart, its stderr.
    Without from_host its input is empty.
    """

    def __init__(self, argv: list[str], env: dict[str, str], outputs: list[bytes],
                 to_host: channel.Channel, from_host: channel.Channel | None = None,
                 terminal: bool = False) -> None:
        self._to_host = to_host
        self._from_host = from_host
        self._pending = b""

        if terminal:
            master, stdin = os.openpty()
            self._input = os.dup(master)
            pipes = [(master, os.dup(stdin))]
        else:
            stdin, self._input = os.pipe()
            pipes = [os.pipe() for _ in outputs]
        self._outputs = {ours: kind for (ours, _), kind in zip(pipes, outputs)}
        for fd in (self._input, *self._outputs):
            os.set_blocking(fd, False)

        self._pid = os.fork()
        if not self._pid:
            _exec(argv, env, [stdin, pipes[0][1], pipes[-1][1]], terminal)
        for fd in (stdin, *(theirs for _, theirs in pipes)):
            os.close(fd)
        if not from_host:
            self._end_input()

    def _end_input(self) -> None:
        os.close(self._input)
        self._from_host = None
        self._pending = b""

    def _relay_input(self) -> None:
        while self._from_host:
            if self._pending:
                try:
                    self._pending = self._pending[os.write(self._input, self._pending):]
                except BlockingIOError:
                    return
                except OSError:
                    self._end_input()
            elif not (message := self._from_host.receive()):
                return
            elif message[0] == channel.WINDOW:
                fcntl.ioctl(self._input, termios.TIOCSWINSZ,
                            struct.pack("HH4x", *map(int, message[1].split())))
            elif message[1]:
                self._pending = message[1]
            else:
                self._end_input()

    def _relay_output(self, fd: int) -> bool:
        """Pass on one chunk, if there is one."""
        try:
            data = os.read(fd, channel.CHUNK_BYTES)
        except BlockingIOError:
            return False
        except OSError:
            # A terminal's way to say that its last user has gone.
            data = b""
        if not data:
            del self._outputs[fd]
            os.close(fd)
            return False
        while not self._to_host.has_room():
            time.sleep(channel.POLL_S)
        self._to_host.send(self._outputs[fd], data)
        return True

    def _reap(self) -> int | None:
        """Collect orphans, as init must; return the command's status once it has one."""
        while True:
            pid, status = os.waitpid(-1, os.WNOHANG)
            if pid == self._pid:
                code = os.waitstatus_to_exitcode(status)
                return code if code >= 0 else 128 - code
            if not pid:
                return None

    def wait(self) -> int:
        """Relay until the command ends, then end what it left running. Return its status."""
        ended = os.pidfd_open(self._pid)
        while (status := self._reap()) is None:
            self._relay_input()
            readable, _, _ = select.select(
                [ended, *self._outputs], [self._input] if self._pending else [], [],
                3 * channel.POLL_S if self._from_host else 1)
            for fd in readable:
                if fd != ended:
                    self._relay_output(fd)
        os.close(ended)

        try:
            os.kill(-1, signal.SIGKILL)
        except ProcessLookupError:
            pass
        for fd in list(self._outputs):
            while self._relay_output(fd):
                pass
        return status
