# SPDX-License-Identifier: GPL-2.0
"""Open nodes, and threads that sleep in the kernel on them."""

import ctypes
import errno
import fcntl
import os
import select
import signal
import struct
import threading
import time
from pathlib import Path

import calls_v4l2 as v4l2
import captions
from vidboard import ioctls, rigs

_libc = ctypes.CDLL(None, use_errno=True)


def errno_of(call):
    """0 for a call that succeeds."""
    try:
        call()
    except OSError as error:
        return error.errno
    return 0


class Waiter(threading.Thread):
    """Is asleep in `call` once it has been made."""

    def __init__(self, name, call):
        super().__init__(name=name, daemon=True)
        self._call = call
        self._result = None
        self.start()
        rigs.wait_until(self._blocked, lambda: f"{name} does not block")

    def run(self):
        try:
            self._result = self._call()
        except OSError as error:
            self._result = errno.errorcode[error.errno]

    def _blocked(self):
        """After this pause, the thread is not waiting for Python's lock."""
        time.sleep(0.05)
        assert self.is_alive(), f"{self.name} ended with {self._result}"
        return ") S " in Path(f"/proc/self/task/{self.native_id}/stat").read_text()

    def interrupt(self):
        old = signal.signal(signal.SIGUSR1, lambda *_: None)
        if self.is_alive():
            signal.pthread_kill(self.ident, signal.SIGUSR1)
        self.join(rigs.PATIENCE_SECONDS)
        signal.signal(signal.SIGUSR1, old)

    def result(self):
        """What the call returned, or the name of its error."""
        self.join(rigs.PATIENCE_SECONDS)
        assert not self.is_alive(), f"{self.name} sleeps on"
        return self._result


class OpenNode:
    def __init__(self, path):
        self.path = path
        self.fd = os.open(path, os.O_RDWR)
        name = path.resolve().name
        self._question = (ioctls.SUBDEV_QUERYCAP if name.startswith("v4l-subdev") else
                          ioctls.MEDIA_DEVICE_INFO if name.startswith("media") else
                          ioctls.DRM_VERSION if name.startswith("card") else ioctls.QUERYCAP)
        assert not self.answer()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        os.close(self.fd)

    def answer(self):
        return errno_of(lambda: fcntl.ioctl(self.fd, self._question, bytes(256)))

    def is_gone(self):
        """The media core has an error of its own for that."""
        is_media = self._question == ioctls.MEDIA_DEVICE_INFO
        return self.answer() == (errno.EIO if is_media else errno.ENODEV)

    def _ioctl_once(self, request, data):
        """Python would call again after a signal."""
        if _libc.ioctl(self.fd, ctypes.c_ulong(request), ctypes.create_string_buffer(data)):
            raise OSError(ctypes.get_errno(), "ioctl")

    def poll(self, events):
        """Its result is whether the node has hung up."""
        poll = select.poll()
        poll.register(self.fd, events)
        return Waiter(f"poll on {self.path}", lambda: bool(poll.poll()[0][1] & select.POLLHUP))

    def take_event(self):
        return Waiter(f"DQEVENT on {self.path}",
                      lambda: self._ioctl_once(ioctls.DQEVENT, bytes(136)))

    def take_buffer(self):
        """No buffer is queued."""
        fcntl.ioctl(self.fd, ioctls.REQBUFS, struct.pack("III8x", 1, v4l2.CAPTURE, v4l2.MMAP))
        fcntl.ioctl(self.fd, ioctls.STREAMON, struct.pack("I", v4l2.CAPTURE))
        return Waiter(f"DQBUF on {self.path}", lambda: self._ioctl_once(
            ioctls.DQBUF, struct.pack("4xI52xI24x", v4l2.CAPTURE, v4l2.MMAP)))

    def read(self):
        """Reads on until there is an error."""
        def read():
            while True:
                os.read(self.fd, 4096)

        return Waiter(f"read on {self.path}", read)

    def write_captions(self):
        """Likewise."""
        def write():
            while True:
                os.write(self.fd, captions.packets([b"\x80\x80"] * 100))

        return Waiter(f"write on {self.path}", write)
