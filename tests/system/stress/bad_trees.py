# SPDX-License-Identifier: GPL-2.0
"""Turns each property of a binding into trees that have it missing, zero, huge or misshapen.

What the driver must make of each comes from the binding: its type, its limits, and whether it is
required. A property of a kind that is not known here is an error.
"""

import re
from typing import NamedTuple

from blobs import Ref, cells

HUGE = 0xffffffff
NO_SUCH_PHANDLE = 0x7fff0000


class Refused(NamedTuple):
    """The driver gives up, with one message that has each of these."""

    words: list


class Noted(NamedTuple):
    """The chip binds, and one message has each of these."""

    words: list


class Unseen(NamedTuple):
    """The kernel's own code gives up before the driver sees it, in a line with each of these."""

    words: list


class Deferred(NamedTuple):
    """The probe waits, and the kernel's list of those that do gives a reason with each of these."""

    words: list


ACCEPTED = None


def refused(*words):
    return Refused([str(word) for word in words])


def _lengths(name, valid):
    count = len(valid)
    yield "empty", b"", refused(name, "0 bytes", 4 * count)
    yield "ragged", cells(*valid)[:-1], refused(name, f"{4 * count - 1} bytes", 4 * count)
    yield "long", [*valid, 0], refused(name, f"{4 * count + 4} bytes", 4 * count)
    if count > 1:
        yield "short", valid[1:], refused(name, f"{4 * count - 4} bytes", 4 * count)


def _cell_values(schema, signed):
    """A valid value, and for each further one the limits that it breaks."""
    if choices := [schema["const"]] if "const" in schema else schema.get("enum"):
        odd = next(value for value in range(min(choices), HUGE) if value not in choices)
        return choices[0], {"zero": (0, None if 0 in choices else choices),
                            "huge": (HUGE, choices), "odd": (odd, choices)}
    if "maximum" not in schema:
        # A trim. The binding limits its sum with a value of the manual.
        return 0, {"zero": (0, None), "huge": (2 ** 31 - 1, ["0 to 255"]),
                   "least": (-2 ** 31, ["0 to 255"])}

    least, most = schema.get("minimum", 0), schema["maximum"]
    limits = [f"{least} to {most}"]
    values = {"zero": (0, limits if least > 0 else None), "above": (most + 1, limits),
              "huge": (2 ** 31 - 1 if signed else HUGE, limits)}
    return most, values | ({"below": (least - 1, limits)} if signed else {})


def _numbers(prop):
    items = prop.schema.get("items", {} if prop.type.endswith("array") else prop.schema)
    if isinstance(items, dict):
        items = [items] * (prop.schema["maxItems"] if prop.type.endswith("array") else 1)
    columns = [_cell_values(item, prop.type.startswith("int")) for item in items]
    valid = [value for value, _ in columns]

    if len(items) > 1:
        yield "zero", [0] * len(items), ACCEPTED
    for index, (_, values) in enumerate(columns):
        for label, (value, limits) in values.items():
            if limits or len(items) == 1:
                yield (label if len(items) == 1 else f"cell {index} {label}",
                       [*valid[:index], value, *valid[index + 1:]],
                       refused(prop.name, value, *limits) if limits else ACCEPTED)
    yield from _lengths(prop.name, valid)


def _flag(name):
    for label, value in ("zero", cells(0)), ("huge", cells(HUGE)), ("ragged", b"\1"):
        yield label, value, refused(name, f"has {len(value)}", "no value")


def strings(name, words, most, limits=None):
    """Without words, any string will do."""
    limits = limits or words
    yield "zero", "", refused(name, '""', *limits) if words else ACCEPTED
    yield "huge", "x" * 4000, refused(name, *limits) if words else ACCEPTED
    yield "empty", b"", refused(name, "not a string")
    yield "ragged", b"ab", refused(name, "not a string")
    yield "long", [(words or ["x"])[0]] * (most + 1), refused(name, most + 1, f"above {most}")


def _phandle(name):
    yield "zero", 0, refused(name, "no node")
    yield "huge", NO_SUCH_PHANDLE, refused(name, "no node")
    yield from _lengths(name, [NO_SUCH_PHANDLE])


def _references(name, entry, most):
    """A phandle of 0 is the usual way to say that an entry is not there."""
    yield "zero", 0, ACCEPTED
    yield "huge", [NO_SUCH_PHANDLE, *entry[1:]], refused(name, "phandle")
    yield "no provider", [Ref("/i2c"), *entry[1:]], refused(name, "phandle")
    yield "empty", b"", refused(name, "0 bytes")
    yield "ragged", [*entry, b"\0"], refused(name, f"{4 * len(entry) + 1} bytes")
    yield "long", entry * (most + 1), refused(name, f"{most + 1} entries", f"above {most}")
    if len(entry) > 1:
        yield "short", entry[:-1], refused(name, "phandle with its")
        # The GPIO core cannot tell that no further controller is to come for that node.
        yield ("huge line", [entry[0], HUGE, *entry[2:]],
               Deferred([name]) if name.endswith("-gpios") else refused(name))


def _interrupts():
    yield "zero", [0, 0], ACCEPTED
    yield "huge", [HUGE, 8], refused("interrupts")
    yield from _lengths("interrupts", [0, 8])


def _address(address):
    """The I2C core reads it first, and keeps 16 bits."""
    yield "zero", 0, Unseen(["Invalid 7-bit I2C address 0x00"])
    yield "huge", HUGE, Unseen(["Invalid 10-bit I2C address"])
    yield "wrapping", 0x10000 + address, refused("reg", 0x10000 + address, "1 to 127")
    yield "empty", b"", Unseen(["invalid reg"])
    yield "ragged", cells(address)[1:], Unseen(["invalid reg"])
    yield "long", [address, 0], refused("reg", "8 bytes", 4)


def _port_number(number, last):
    yield "zero", 0, refused("reg", "is 0", f"not {number}") if number else ACCEPTED
    yield "huge", HUGE, refused("reg", HUGE, f"0 to {last}")
    yield "above", last + 1, refused("reg", last + 1, f"0 to {last}")
    yield from _lengths("reg", [number])


def _missing(prop):
    if prop.name == "reg" and not prop.node:
        return Unseen(["invalid reg"])
    if prop.name.endswith("-supply"):
        # The regulator core's notice, whether the binding needs the supply or not.
        return Noted([f"supply {prop.name.removesuffix('-supply')} not found"])
    return refused(prop.name, "missing") if prop.required else ACCEPTED


def variants(prop, chip):
    """Yields a label, a value, and what must come of it."""
    name, schema = prop.name, prop.schema
    yield "missing", None, _missing(prop)

    if name == "reg" and prop.node:
        yield from _port_number(int(prop.node.rpartition("@")[2]), chip.last_port)
    elif name == "reg":
        yield from _address(int(chip.path.rpartition("@")[2], 16))
    elif name == "remote-endpoint" or name.endswith("-supply"):
        yield from _phandle(name)
    elif name == "clocks":
        yield from _references(name, [Ref(f"/{chip.driver}-xtal")],
                               schema.get("maxItems") or len(schema["items"]))
    elif name.endswith("-gpios") or name == "interrupts-extended":
        yield from _references(name, [Ref(f"/{chip.driver}-model"), 0, 0], schema["maxItems"])
    elif name == "interrupts":
        yield from _interrupts()
    elif name == "clock-names":
        yield from strings(name, [schema["items"][0]["const"]], len(schema["items"]))
    elif name == "gpio-line-names":
        yield from strings(name, [], schema["maxItems"])
    elif name == "via,dacs":
        # The binding's text says which of its words suit which port.
        yield from strings(name, ["def"], 1, {"1": list("abcdef"), "4": ["abc", "def"]}[
            re.search(r"port@(\d)", prop.node)[1]])
    elif prop.type == "string":
        yield from strings(name, schema["enum"], 1)
    elif prop.type == "string-array":
        yield from strings(name, schema["items"]["enum"], schema["maxItems"])
    elif prop.type == "boolean" or name in ("gpio-controller", "gpio-hog"):
        yield from _flag(name)
    elif re.fullmatch(r"u?int32(-array)?", prop.type) or re.fullmatch(r"#.*-cells", name):
        yield from _numbers(prop)
    else:
        raise LookupError(f"no cases for {name} of {chip.driver}")


def timing_variants(name):
    """Those of a panel-timing, which the kernel reads for the panel's driver."""
    least, most = {"clock-frequency": (1000, 10 ** 9), "hactive": (1, 2047),
                   "vactive": (1, 2047)}.get(name, (0, 2047))
    limits = f"{least} to {most}"
    yield "missing", None, Unseen([f"could not find property {name}"])
    yield "zero", 0, refused(name, "is 0", limits) if least else ACCEPTED
    yield "huge", HUGE, refused(name, HUGE, limits)
    yield "above", most + 1, refused(name, most + 1, limits)
    yield "short", [1, 2], Unseen([f"illegal timing specification in {name}"])
