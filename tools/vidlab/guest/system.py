# SPDX-License-Identifier: GPL-2.0
"""Turns the host's read-only root into a system that programs can run on."""

import ctypes
import fcntl
import os
import struct

STATE = "/run/lab"
CHANNEL = f"{STATE}/channel"

_MS_RDONLY = 1
_MS_REMOUNT = 32
_MS_BIND = 4096
_MNT_DETACH = 2
_AF_INET = 2
_SOCK_DGRAM = 2
_SIOCSIFFLAGS = 0x8914
_IFF_UP = 1

_libc = ctypes.CDLL(None, use_errno=True)


def _mount(source: str, target: str, kind: str = "", flags: int = 0, options: str = "") -> None:
    os.makedirs(target, exist_ok=True)
    if _libc.mount(os.fsencode(source), os.fsencode(target), kind.encode(), ctypes.c_ulong(flags),
                   os.fsencode(options) or None):
        error = ctypes.get_errno()
        raise OSError(error, f"mounting {source}: {os.strerror(error)}", target)


def _mount_host(machine: str, tag: str, cache: str) -> str:
    """Mount the host's root once more, writable, as a place to bind folders from."""
    target = f"{STATE}/host-{tag}"
    if machine == "uml":
        _mount("none", target, "hostfs")
    else:
        _mount(tag, target, "9p", options=f"trans=virtio,msize=512000,cache={cache}")
    return target


def _mount_kernel_filesystems() -> None:
    _mount("proc", "/proc", "proc")
    _mount("sysfs", "/sys", "sysfs")
    _mount("debugfs", "/sys/kernel/debug", "debugfs")
    _mount("devtmpfs", "/dev", "devtmpfs")
    _mount("devpts", "/dev/pts", "devpts")
    _mount("tmpfs", "/dev/shm", "tmpfs")
    _mount("tmpfs", "/run", "tmpfs")
    os.symlink("/proc/self/fd", "/dev/fd")
    for number, name in enumerate(("stdin", "stdout", "stderr")):
        os.symlink(f"/proc/self/fd/{number}", f"/dev/{name}")


def _share(root: str, readable: list[str], writable: list[str]) -> None:
    # Folders below /run and /dev/shm have just been covered.
    for folder in readable:
        if not os.path.exists(folder):
            _mount(root + folder, folder, flags=_MS_BIND)
            _mount("none", folder, flags=_MS_BIND | _MS_REMOUNT | _MS_RDONLY)
    for folder in writable:
        if folder == "/":
            _mount("none", "/", flags=_MS_REMOUNT)
        elif folder not in ("/dev", "/run") and folder.split("/")[1] not in ("proc", "sys"):
            _mount(root + folder, folder, flags=_MS_BIND)


def _start_loopback() -> None:
    socket = _libc.socket(_AF_INET, _SOCK_DGRAM, 0)
    fcntl.ioctl(socket, _SIOCSIFFLAGS, struct.pack("16sH22x", b"lo", _IFF_UP))
    os.close(socket)


def set_up(machine: str, folder: str, readable: list[str], writable: list[str]) -> None:
    _mount_kernel_filesystems()

    shared = _mount_host(machine, "shared", "mmap")
    _share(shared, readable, writable)
    uncached = _mount_host(machine, "channel", "none")
    _mount(f"{uncached}{folder}/channel", CHANNEL, flags=_MS_BIND)
    for root in (shared, uncached):
        _libc.umount2(root.encode(), _MNT_DETACH)

    # An overlay, because the host need not have a /lib/modules to mount on.
    lib = os.path.realpath("/lib")
    _mount("overlay", lib, "overlay", _MS_RDONLY, f"lowerdir={folder}/lib:{lib}")

    _libc.sethostname(b"lab", 3)
    _start_loopback()
