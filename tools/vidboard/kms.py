# SPDX-License-Identifier: GPL-2.0
"""A small atomic KMS client: one picture on the board's display host."""

import fcntl
import mmap
import os
import struct
from collections.abc import Iterable, Mapping, Sequence
from ctypes import Array, addressof, c_uint32, c_uint64, create_string_buffer
from dataclasses import astuple, dataclass, field
from pathlib import Path
from typing import Any

from PIL import Image

PHSYNC, NHSYNC, PVSYNC, NVSYNC, INTERLACE, DBLSCAN = (1 << bit for bit in range(6))
CONNECTED, DISCONNECTED = 1, 2

_CRTC, _CONNECTOR, _PLANE = 0xcccccccc, 0xc0c0c0c0, 0xeeeeeeee
_CAP_ATOMIC = 3
_TEST_ONLY, _ALLOW_MODESET = 0x100, 0x400
_PROP_RANGE, _PROP_IMMUTABLE, _PROP_ENUM = 1 << 1, 1 << 2, 1 << 3
_PRIMARY = 1
_WAIT_RELATIVE = 1
_MODE = struct.Struct("I10HIII32s")
_ENUM = struct.Struct("Q32s")
# More of anything than a host has.
_ROOM = 128


@dataclass(frozen=True)
class Mode:
    clock_khz: int
    width: int
    hsync_start: int
    hsync_end: int
    htotal: int
    height: int
    vsync_start: int
    vsync_end: int
    vtotal: int
    flags: int = 0
    # Goes back to the kernel, since ltdc accepts an inexact clock only for a preferred mode.
    type: int = field(default=0, compare=False)

    @property
    def refresh_hz(self) -> float:
        """Fields in a second."""
        fields = 2 if self.flags & INTERLACE else 1
        return self.clock_khz * 1000 * fields / (self.htotal * self.vtotal)

    def pack(self) -> bytes:
        fields = astuple(self)
        return _MODE.pack(*fields[:5], 0, *fields[5:9], 0, round(self.refresh_hz), self.flags,
                          self.type, f"{self.width}x{self.height}".encode())


@dataclass(frozen=True)
class Property:
    id: int
    value: int
    choices: dict[str, int]
    # The values of a range or an enumeration that a client may write.
    writable: Sequence[int | str]


def _name(raw: bytes) -> str:
    return raw.partition(b"\0")[0].decode()


def find_cards() -> list[Path]:
    """The cards that the device tree describes, which that of vkms is not."""
    return [Path("/dev/dri", card.name) for card in sorted(Path("/sys/class/drm").glob("card[0-9]"))
            if (card / "device/of_node").exists()]


def find_card() -> Path:
    if not (cards := find_cards()):
        raise FileNotFoundError("the board has no display host")
    return cards[0]


class Display:
    """The DRM master of the display host. A refused commit raises OSError."""

    def __init__(self, card: Path | None = None) -> None:
        self._fd = os.open(card or find_card(), os.O_RDWR)
        self._ioctl(0x0d, "QQ", _CAP_ATOMIC, 1, direction=1)

        crtc, connector, planes = c_uint32(), c_uint32(), (c_uint32 * _ROOM)()
        self._ioctl(0xa0, "4Q8I", 0, addressof(crtc), addressof(connector), 0, 0, 1, 1, *[0] * 5)
        self._ids = {_CRTC: crtc.value, _CONNECTOR: connector.value}
        for plane in planes[:self._ioctl(0xb5, "QI4x", addressof(planes), _ROOM)[1]]:
            self._ids[_PLANE] = plane
            if self._properties(_PLANE)["type"].value == _PRIMARY:
                break
        self._framebuffer = 0

    def __enter__(self) -> "Display":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        if self._fd >= 0:
            os.close(self._fd)
        self._fd = -1

    def fileno(self) -> int:
        return self._fd

    def _ioctl(self, number: int, layout: str, *fields: int | bytes,
               direction: int = 3) -> tuple[Any, ...]:
        data = bytearray(struct.pack(layout, *fields))
        fcntl.ioctl(self._fd, direction << 30 | len(data) << 16 | ord("d") << 8 | number, data)
        return struct.unpack(layout, data)

    def _connector(self, modes: int = 0, room: int = 0) -> tuple[Any, ...]:
        """With no room for modes, the kernel probes the connector."""
        return self._ioctl(0xa7, "4Q12I", 0, modes, 0, 0, room, 0, 0, 0, self._ids[_CONNECTOR],
                           *[0] * 7)

    def status(self) -> int:
        return int(self._connector()[11])

    def modes(self) -> list[Mode]:
        """The preferred mode comes first."""
        count = self._connector()[4]
        data = create_string_buffer(_MODE.size * count)
        self._connector(addressof(data), count)
        return [Mode(*raw[:5] + raw[6:10] + raw[12:14]) for raw in _MODE.iter_unpack(data.raw)]

    def mode(self, width: int, height: int, refresh_hz: float | None = None) -> Mode:
        """The listed mode of this size whose rate is nearest to the one given, or to 60 Hz."""
        modes = [mode for mode in self.modes() if (mode.width, mode.height) == (width, height)]
        if not modes:
            raise LookupError(f"the connector lists no mode of {width}x{height}")
        return min(modes, key=lambda mode: abs(mode.refresh_hz - (refresh_hz or 60)))

    def _properties(self, kind: int) -> dict[str, Property]:
        ids, values = (c_uint32 * _ROOM)(), (c_uint64 * _ROOM)()
        count = self._ioctl(0xb9, "QQIII4x", addressof(ids), addressof(values), _ROOM,
                            self._ids[kind], kind)[2]
        found = {}
        for prop, value in zip(ids[:count], values[:count]):
            items, limits = create_string_buffer(_ENUM.size * _ROOM), (c_uint64 * _ROOM)()
            _, _, _, flags, name, _, length = self._ioctl(
                0xaa, "QQII32sII", addressof(limits), addressof(items), prop, 0, b"", _ROOM, _ROOM)
            listed = items.raw[:length * _ENUM.size] if flags & _PROP_ENUM else b""
            choices = {_name(text): number for number, text in _ENUM.iter_unpack(listed)}
            allowed: Sequence[int | str] = list(choices)
            if flags & _PROP_RANGE:
                allowed = range(limits[0], limits[1] + 1)
            found[_name(name)] = Property(prop, value, choices,
                                          () if flags & _PROP_IMMUTABLE else allowed)
        return found

    def properties(self) -> dict[str, Property]:
        return self._properties(_CONNECTOR)

    def get(self, name: str) -> int | str:
        """The value of a connector's property; for an enumeration, its name."""
        prop = self.properties()[name]
        return {number: text for text, number in prop.choices.items()}.get(prop.value, prop.value)

    def _commit(self, changes: Mapping[int, Mapping[str, int | str]], flags: int = 0) -> None:
        def array(kind: Any, items: Iterable[int]) -> "Array[Any]":
            listed = list(items)
            result: "Array[Any]" = (kind * len(listed))(*listed)
            return result

        pairs = []
        for kind, values in changes.items():
            known = self._properties(kind)
            pairs += [(known[name].id, known[name].choices[value] if isinstance(value, str)
                       else value) for name, value in values.items()]
        arrays = (array(c_uint32, (self._ids[kind] for kind in changes)),
                  array(c_uint32, map(len, changes.values())),
                  array(c_uint32, (prop for prop, _ in pairs)),
                  array(c_uint64, (value for _, value in pairs)))
        self._ioctl(0xbc, "II6Q", flags | _ALLOW_MODESET, len(changes), *map(addressof, arrays),
                    0, 0)

    def _map(self, handle: int, size: int) -> mmap.mmap:
        return mmap.mmap(self._fd, size, offset=self._ioctl(0xb3, "IIQ", handle, 0, 0)[2])

    def _add_framebuffer(self, picture: Image.Image) -> int:
        width, height = picture.size
        *_, handle, pitch, size = self._ioctl(0xb2, "6IQ", height, width, 32, 0, 0, 0, 0)
        with self._map(handle, size) as memory, open(os.memfd_create("picture"), "wb") as file:
            # The kernel makes the copy, as UML is far slower at the page faults of a program.
            file.write(picture.convert("RGB").tobytes("raw", "BGRX", pitch))
            file.flush()
            os.preadv(file.fileno(), [memory], 0)
        framebuffer = self._ioctl(0xae, "7I", 0, width, height, pitch, 32, 24, handle)[0]
        self._ioctl(0xb4, "I", handle)
        return int(framebuffer)

    def show(self, picture: Image.Image, mode: Mode,
             properties: Mapping[str, int | str] | None = None, test_only: bool = False,
             at: tuple[int, int] | None = None) -> None:
        """Show a picture, and set the connector's properties with it.

        The picture fills the mode, unless its top left corner is put somewhere.
        """
        width, height = picture.size if at else (mode.width, mode.height)
        left, top = at or (0, 0)
        raw = create_string_buffer(mode.pack())
        blob = self._ioctl(0xbd, "QII", addressof(raw), _MODE.size, 0)[2]
        framebuffer = self._add_framebuffer(picture)
        crtc = self._ids[_CRTC]
        try:
            self._commit({
                _CRTC: {"ACTIVE": 1, "MODE_ID": blob},
                _CONNECTOR: {"CRTC_ID": crtc, **(properties or {})},
                _PLANE: {"FB_ID": framebuffer, "CRTC_ID": crtc, "SRC_X": 0, "SRC_Y": 0,
                         "SRC_W": width << 16, "SRC_H": height << 16, "CRTC_X": left,
                         "CRTC_Y": top, "CRTC_W": width, "CRTC_H": height},
            }, _TEST_ONLY if test_only else 0)
            if not test_only:
                framebuffer, self._framebuffer = self._framebuffer, framebuffer
        finally:
            self._ioctl(0xbe, "I", blob)
            if framebuffer:
                self._ioctl(0xaf, "I", framebuffer)

    def pixels(self) -> mmap.mmap:
        """The framebuffer that is shown, in XRGB8888. Close it before the display."""
        _, _, height, pitch, _, _, handle = self._ioctl(0xad, "7I", self._framebuffer, *[0] * 6)
        return self._map(handle, height * pitch)

    def set(self, properties: Mapping[str, int | str]) -> None:
        """Change properties of the connector, and nothing else."""
        self._commit({_CONNECTOR: properties})

    def off(self, properties: Mapping[str, int | str] | None = None) -> None:
        """Give up the mode, and set the connector's properties with that."""
        self._commit({_CRTC: {"ACTIVE": 0, "MODE_ID": 0}, _PLANE: {"FB_ID": 0, "CRTC_ID": 0},
                      _CONNECTOR: {"CRTC_ID": 0, **(properties or {})}})

    def wait_for_vblank(self) -> float:
        """The time of the next vertical blanking, in seconds."""
        *_, seconds, microseconds = self._ioctl(0x3a, "IIqq", _WAIT_RELATIVE, 1, 0, 0)
        return float(seconds + microseconds / 1e6)

    def power(self, on: bool) -> None:
        self._commit({_CRTC: {"ACTIVE": int(on)}})
