# SPDX-License-Identifier: GPL-2.0
"""Random atomic commits, without a plane, so that no frame buffer is needed."""

import contextlib
import ctypes
import fcntl
import os
import struct
from dataclasses import astuple
from errno import EINVAL, ERANGE

from storm import Caller
from vidboard.kms import CONNECTED, DISCONNECTED, Mode

GET_RESOURCES, GET_CONNECTOR, GET_PROPERTY, GET_PLANES, GET_PROPERTIES = (
    0xa0, 0xa7, 0xaa, 0xb5, 0xb9)
ATOMIC, CREATE_BLOB, DESTROY_BLOB = 0xbc, 0xbd, 0xbe
TEST_ONLY, ALLOW_MODESET = 0x100, 0x400

# The connector's properties that are DRM's own affair, or cannot be set.
NOT_SETTINGS = {"CRTC_ID", "DPMS", "EDID", "TILE", "link-status", "non-desktop", "subconnector",
                "panel orientation"}
# Margins and flicker reduction.
PERCENT = range(101)


class DisplayCaller(Caller):
    """Uses the file of `display`, as only the DRM master may commit."""

    def __init__(self, display):
        super().__init__("/dev/dri", {self.set_mode: 6, self.set_properties: 4, self.power: 1,
                                      self.get_properties: 1, self.probe: 0.5})
        self.fd = os.dup(display.fileno())
        self.modes = display.modes()
        self.settings = {name: found for name, found in display.properties().items()
                         if name not in NOT_SETTINGS}
        if not self.settings:
            del self.weights[self.set_properties]

        crtc, connector, plane = ctypes.c_uint32(), ctypes.c_uint32(), ctypes.c_uint32()
        self._ioctl(GET_RESOURCES, "8xPP12xII20x", ctypes.addressof(crtc),
                    ctypes.addressof(connector), 1, 1)
        self._ioctl(GET_PLANES, "PI4x", ctypes.addressof(plane), 1)
        self.crtc, self.connector, self.plane = crtc.value, connector.value, plane.value
        self.ids = {self._name(number): number for owner in (self.crtc, self.plane)
                    for number in self._values(owner)}
        self.ids |= {name: found.id for name, found in self.settings.items()}

    def close(self):
        os.close(self.fd)

    def _ioctl(self, number, layout, *members):
        data = bytearray(struct.pack(layout, *members))
        # A suspend interrupts the wait for DRM's locks. libdrm calls again too.
        while True:
            with contextlib.suppress(InterruptedError):
                fcntl.ioctl(self.fd, 3 << 30 | len(data) << 16 | ord("d") << 8 | number, data)
                return struct.unpack(layout, data)

    def _name(self, number):
        return self._ioctl(GET_PROPERTY, "16xI4x32s8x", number, b"")[1].rstrip(b"\0").decode()

    def _values(self, owner):
        ids, values = (ctypes.c_uint32 * 64)(), (ctypes.c_uint64 * 64)()
        count = self._ioctl(GET_PROPERTIES, "PPII8x", ctypes.addressof(ids),
                            ctypes.addressof(values), 64, owner)[2]
        return dict(zip(ids[:count], values))

    def _commit(self, changes, flags=0):
        pairs = [(self.ids[name], value) for values in changes.values()
                 for name, value in values.items()]
        arrays = [(kind * len(items))(*items) for kind, items in [
            (ctypes.c_uint32, changes), (ctypes.c_uint32, list(map(len, changes.values()))),
            (ctypes.c_uint32, [number for number, _ in pairs]),
            (ctypes.c_uint64, [value for _, value in pairs])]]
        self._ioctl(ATOMIC, "II4P16x", flags | ALLOW_MODESET, len(changes),
                    *map(ctypes.addressof, arrays))

    def _pipe(self, blob, settings):
        return {self.crtc: {"ACTIVE": bool(blob), "MODE_ID": blob},
                self.connector: {"CRTC_ID": self.crtc if blob else 0, **settings},
                self.plane: {"CRTC_ID": 0, "FB_ID": 0}}

    def _random_mode(self):
        """A listed mode, as it is or with one member changed."""
        *members, _type = astuple(self.random.choice(self.modes))
        if self.random.random() < 0.6:
            index = self.random.randrange(len(members))
            old, top = members[index], 0xffff if index else 2**31 - 1
            members[index] = min(top, max(0, self.random.choice([
                0, 1, top, old - 1, old + 1, members[index - 1], self.random.randint(0, 2 * old)])))
        return Mode(*members)

    def _try_mode(self, raw, flags):
        blob = self._ioctl(CREATE_BLOB, "PII", ctypes.addressof(raw), len(raw), 0)[2]
        try:
            self._commit(self._pipe(blob, {}), flags)
        finally:
            self._ioctl(DESTROY_BLOB, "I", blob)

    def set_mode(self):
        *members, flags, _type = astuple(self._random_mode())
        raw = ctypes.create_string_buffer(struct.pack("I4H2x4H6xI36x", *members, flags), 68)
        self.attempt("modes", lambda: self._try_mode(raw, self.random.choice([0, TEST_ONLY])),
                     may=[EINVAL, ERANGE])

    def _allowed(self, name):
        return list(self.settings[name].choices.values()) or PERCENT

    def set_properties(self):
        name = self.random.choice(list(self.settings))
        allowed = self._allowed(name)
        value = self.random.choice([self.settings[name].value, self.random.choice(allowed),
                                    self.random.choice(allowed[:12]), allowed[0], allowed[-1],
                                    max(allowed) + 1, 2**64 - 1])
        self.attempt("properties", lambda: self._commit({self.connector: {name: value}}),
                     [EINVAL], [] if value in allowed else [EINVAL])

    def get_properties(self):
        values = {}
        self.attempt("queries", lambda: values.update(self._values(self.connector)))
        for name in self.settings:
            assert values[self.ids[name]] in self._allowed(name), name

    def power(self):
        active = self.random.randrange(2)
        self.attempt("modes", lambda: self._commit({self.crtc: {"ACTIVE": active}}), may=[EINVAL])

    def probe(self):
        answer = []
        self.attempt("queries", lambda: answer.extend(
            self._ioctl(GET_CONNECTOR, "48xI8xI16x", self.connector, 0)))
        assert answer[1] in (CONNECTED, DISCONNECTED)

    def restore(self):
        """Leaves the picture off."""
        self._commit(self._pipe(0, {name: found.value for name, found in self.settings.items()}))
