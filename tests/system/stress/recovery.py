# SPDX-License-Identifier: GPL-2.0
"""Outages and brown-outs, and the state to which a chip must return afterwards by itself."""

import contextlib
import errno
import threading
import time
from dataclasses import dataclass
from pathlib import Path

from sweep import differences, nothing, state, steady_state, written
from vidboard import board, rigs

BUS = board.DEBUGFS / "bus"
BUS_HZ, TIMEOUT_MS = 100000, 35

# Long enough for two of a driver's periodic checks.
QUIET_SECONDS = 2.5
# A dark VT1625 senses every 10 s. The benchmark has the exact target.
RETURN_SECONDS = 15

# They count events, and a fault may add some.
_COUNTERS = "output disturbed_senses", "output gpo_dropouts"
# Without a picture, the other registers and the tables may hold anything.
_OF_A_DARK_CHIP = ("screen", "own", "output pwm", "output gpo", "output p1_", "output dacs",
                   "output frontend")

# A host changes its timing although no write can stop the VT1625. The TV only loses its picture.
_excused = ["GH_TOTAL and GV_TOTAL give"]
# The writes between a brown-out and the driver's next check meet registers at their reset values.
AFTER_A_BROWN_OUT = ("IDF 0 cannot take", "has more than", "gamma_accen is clear",
                     "the OSD font is torn", "the OSD font is written while",
                     "DEINTERLACE_ON is set before", "reserved")
# No driver can learn of a brown-out while all reads are wrong, so its panel stays undriven.
UNSEEN_BROWN_OUT = ("powered without its drive",)

# The register and the bit that put a table to use.
_TABLE_SWITCHES = {"zurac": {"gamma": (0x0a, 0x80), "clut": (0xcf, 0x01)},
                   "vp77": {"gamma": (0x04, 0x80), "clut": (0xcf, 0x01)},
                   "mx88v44": {"gamma": (0x11, 0x08)}}


@contextlib.contextmanager
def meanwhile(step):
    """Another thread repeats step() until the block ends, or until step() returns True."""
    ended, errors = threading.Event(), []

    def repeat():
        try:
            while not ended.is_set() and not step():
                pass
        except Exception as error:
            errors.append(error)

    thread = threading.Thread(target=repeat)
    thread.start()
    try:
        yield
    finally:
        ended.set()
        thread.join()
    if errors:
        raise errors[0]


def timed_bus(timeout_ms=TIMEOUT_MS):
    """If transfers took no time, an interrupt storm would stop the guest's clock for good."""
    stack = contextlib.ExitStack()
    stack.enter_context(written(BUS / "clock_hz", BUS_HZ))
    stack.enter_context(written(BUS / "timeout_ms", timeout_ms))
    return stack


@dataclass(frozen=True)
class Outage:
    kind: str
    # In thousandths.
    share: int = 1000
    nack_errno: int = 0

    @property
    def silent(self):
        return self.kind in ("read-ff", "sda-low")

    @contextlib.contextmanager
    def held(self, seed=1, after=0, timeout_ms=TIMEOUT_MS):
        """Lasts to the end of the block. It begins once @after more transfers have been made."""
        first, began = board.traffic()[0] + after, time.monotonic()

        def begin():
            if (left := first - board.traffic()[0]) > 0:
                # No transfer is shorter than 20 clocks. A long wait is less exact, and cheaper.
                time.sleep(max(left * 20 / BUS_HZ, (time.monotonic() - began) / 100))
                return False
            return (BUS / "outage").write_text(f"{self.kind} {self.share} {seed}")

        with timed_bus(timeout_ms), written(BUS / "nack_errno", self.nack_errno), \
                written(BUS / "outage", "off"), \
                contextlib.nullcontext() if begin() else meanwhile(begin):
            yield


_REPORTED = "nack", "lost-ack", "timeout", "busy", "lost-arbitration"
_ONE_CODE = [(kind, errno.EREMOTEIO) for kind in ("nack", "lost-ack")]

LASTING = [*map(Outage, (*_REPORTED, "read-ff", "sda-low")), Outage("lost-ack", 1000, errno.ENXIO),
           *(Outage(kind, 1000, code) for kind, code in _ONE_CODE)]
# Nothing can notice a single write that vanishes with no error. Nor can anything tell a single
# lost acknowledge that is reported as ENXIO from an address that got none.
LOSSY = [Outage(kind, share, code) for share in (10, 100)
         for kind, code in [(kind, 0) for kind in _REPORTED] + _ONE_CODE]


def faults():
    return int((BUS / "faults").read_text())


def interrupts():
    return sum(int(line.split()[1]) for line in Path("/proc/interrupts").read_text().splitlines()
               if "vidchip-sim" in line)


def cable(rig):
    """The file that plugs in the VT1625's TV, or else the source."""
    return board.DEBUGFS / ("vt1625-screen" if rig.chip == "vt1625" else "source") / "plugged"


def brown_out(rig):
    (board.DEBUGFS / rig.chip / "power_cycle").write_text("1")


def said(rig, kernel_log):
    return [line.partition(": ")[2] for line in kernel_log() if line.startswith(f"{rig.chip} ")]


def refused(call):
    """Whether the kernel has returned an error. A wait that runs out is not one."""
    try:
        call()
    except OSError as error:
        if error.errno is None:
            raise
        return True
    return False


def _with_panel(rig, found):
    panel = board.keys(f"{rig.chip}-screen/status")
    return {key: value for key, value in found.items() if key not in _COUNTERS} | {
        f"screen {key}": panel.get(key) for key in ("power", "drive")}


def reference(rig, look=nothing):
    """The state once all is quiet."""
    time.sleep(QUIET_SECONDS)
    found = _with_panel(rig, steady_state(rig, look))
    return found if rig.shown() else {key: value for key, value in found.items()
                                      if key.startswith(_OF_A_DARK_CHIP)}


def wrong(rig, wanted, look=nothing):
    found = _with_panel(rig, state(rig, look))
    return differences(wanted, {key: found.get(key) for key in wanted})


@contextlib.contextmanager
def excusing(words):
    _excused.extend(words)
    try:
        yield
    finally:
        del _excused[len(_excused) - len(words):]


def assert_no_harm():
    """Clears the logs, so that the next test on this board is not blamed."""
    lines = []
    for log in board.DEBUGFS.glob("*/violations"):
        if found := log.read_text().splitlines():
            lines += [line for line in found
                      if not any(words in line for words in _excused)]
            log.write_text("0")
    assert not lines, lines


def expect(rig, wanted, look=nothing):
    """It reads the models, and gives the driver no command."""
    rigs.wait_until(lambda: not wrong(rig, wanted, look), lambda: wrong(rig, wanted, look),
                    RETURN_SECONDS)
    assert_no_harm()


def tables_in_use(rig):
    registers = board.registers(rig.chip)
    return tuple(name for name, (reg, bit) in _TABLE_SWITCHES.get(rig.chip, {}).items()
                 if registers[reg] & bit)


def assert_no_wrong_table(rig, *states):
    """Each byte of a table on the screen is as in one of the states: a load may be under way."""
    if not (used := tables_in_use(rig)) or \
            board.keys(f"{rig.chip}-screen/status")["state"] != "locked":
        return
    for name, found in board.keys(f"{rig.chip}/rams").items():
        right = [each[f"rams {name}"] for each in states if f"rams {name}" in each]
        if name.startswith(used) and right and found not in right:
            assert all(byte in choices for byte, *choices
                       in zip(*map(bytes.fromhex, (found, *right)))) or \
                not name.startswith(tables_in_use(rig)), f"a wrong {name} is on the screen"


@contextlib.contextmanager
def blamed(what):
    try:
        yield
    except (AssertionError, OSError) as error:
        raise AssertionError(f"{what}: {error}") from error


class Trial:
    """An operation of sweep.py, with the states before and after a run without a fault."""

    def __init__(self, rig, operation):
        self.rig, self.operation = rig, operation
        self._undo = operation.undo or nothing

        # A register that one state does not use keeps its value from the other.
        self._undo()
        self.clean_run()
        self._undo()
        self.before = reference(rig, operation.look)
        first = board.traffic()[0]
        self.clean_run()
        self.transfers = board.traffic()[0] - first
        self.after = reference(rig, operation.look)
        self.picture = rig.picture() if rig.shown() else None
        assert (self.before != self.after) == bool(operation.undo), \
            differences(self.before, self.after) or "the operation changes nothing"

    def clean_run(self):
        self.operation.do()
        self.operation.settle()

    def rewind(self):
        """This also shows a table's pointer that a fault has left in the wrong place."""
        self._undo()
        expect(self.rig, self.before, self.operation.look)

    def call(self):
        """Returns the state that is due."""
        failed = refused(self.operation.do)
        assert not failed or True in self.operation.outcomes, "the call has failed"
        return self.before if failed else self.after

    def check_tables(self, pause):
        assert_no_wrong_table(self.rig, self.before, self.after)
        time.sleep(pause)

    def linger(self):
        for _ in range(5):
            self.check_tables(QUIET_SECONDS / 5)

    def expect(self, wanted, pictured=False):
        """The pause comes first, as a setting that was refused must not turn up later."""
        self.linger()
        expect(self.rig, wanted, self.operation.look)
        if pictured and self.picture and wanted is self.after:
            assert self.rig.picture() == self.picture, "the picture differs"

    def through(self, outage, seed, after=0, pictured=False):
        with blamed(f"{outage} with the seed {seed}, after {after} of {self.transfers} transfers"):
            self.rewind()
            with outage.held(seed, after):
                wanted = self.call()
                self.linger()
            self.expect(wanted, pictured)
