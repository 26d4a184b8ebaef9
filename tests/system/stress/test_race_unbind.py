# SPDX-License-Identifier: GPL-2.0
"""Drivers go while their nodes are open, waited on or in use, and come back."""

import contextlib
import errno
import os
import random
import select
import subprocess
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import checks
import gpio
import race_rigs
from calls_drm import NOT_SETTINGS
from calls_v4l2 import LinkCaller
from effort import SEED, WHOLE
from race_rigs import choose
from storm import Storm
from vidboard import board, rigs
from vidboard.kms import DISCONNECTED
from vidboard.video import STANDARDS, Node
from waiters import OpenNode, Waiter, errno_of

PROBERS = 16


@pytest.fixture
def fit(opened):
    return lambda name: opened(race_rigs.fit(name))


def bound(driver):
    """The one device of a driver such as "i2c/zurac"."""
    bus, name = driver.split("/")
    return next(link.resolve() for link in Path("/sys/bus", bus, "drivers", name).iterdir()
                if link.is_symlink() and link.name != "module")


def unbind(driver):
    """Returns the call that binds it again."""
    device = bound(driver)
    folder = (device / "driver").resolve()
    (folder / "unbind").write_text(device.name)
    return lambda: (folder / "bind").write_text(device.name)


def users(module):
    return int(Path("/sys/module", module, "refcnt").read_text())


def cards():
    return sorted(Path("/dev/dri").glob("card*"))


def own_media_nodes(rig):
    return [Path("/dev", folder.name) for folder in rig.device.glob("media*")]


def come_back(rig, before):
    rig.release()
    rig.rescan()
    rig.start()
    race_rigs.wait_for_pictures(rig, before)


def wait_on_everything(rig, stack):
    """Returns the open nodes, and what each waiter must end with."""
    def keep(paths):
        nodes.extend(opened := [stack.enter_context(OpenNode(path)) for path in paths])
        return opened

    nodes, ends = [], {}
    keep(own_media_nodes(rig))
    for node in keep(race_rigs.subdevices([rig.chip])):
        ends[node.poll(select.POLLPRI)] = True
        ends[node.take_event()] = "EINTR"
    for node in keep(race_rigs.capture_nodes()):
        ends[node.poll(select.POLLPRI)] = True
        if rig.chip == "vp77":
            ends[node.take_buffer()] = "EINVAL"
    # Only one of the three capture nodes can be read, and these two would never keep one waiting.
    keep(race_rigs.nodes("-line21", "-line284", chips=[rig.chip]))
    for node in keep(race_rigs.nodes("-xds", chips=[rig.chip])):
        ends[node.read()] = "ENODEV"
        ends[node.poll(select.POLLIN)] = True
    for node in keep(race_rigs.nodes("-vbi", chips=[rig.chip])):
        if rig.chip == "vt1625":
            # The picture is switched off first.
            ends[node.write_captions()] = "ENODEV", "ENOLINK"

    return nodes, ends


def check_ends(nodes, ends):
    """The V4L2 core leaves a blocking DQEVENT asleep, whatever the driver."""
    for waiter, end in ends.items():
        if end == "EINTR":
            waiter.interrupt()
        assert waiter.result() in (end if isinstance(end, tuple) else [end]), waiter.name
    assert [node.path for node in nodes if not node.is_gone()] == []


@pytest.mark.parametrize("name", choose([*rigs.NAMES, "vt1625-alone"], 1, ["vp77"]))
def test_waiters_end_and_the_picture_returns_while_the_old_nodes_are_open(fit, name):
    rig = fit(name)
    before = race_rigs.pictures()

    with contextlib.ExitStack() as stack:
        for card in cards():
            stack.enter_context(OpenNode(card))
        nodes, ends = wait_on_everything(rig, stack)
        rig.unbind()
        check_ends(nodes, ends)

        rig.bind()
        come_back(rig, before)
        assert all(node.is_gone() for node in nodes)

    assert rig.shown()


@pytest.mark.parametrize("name", choose(["vp77", "vt1625", "zurac-tv"], 1, []))
def test_the_whole_board_goes_under_its_waiters(fit, name):
    """But for DRM's. That holds its host's device-tree node, which an overlay must then leak."""
    rig = fit(name)
    rig.release()

    with contextlib.ExitStack() as stack:
        nodes, ends = wait_on_everything(rig, stack)
        screen = stack.enter_context(OpenNode(board.DEVICES / f"{rig.chip}-screen"))
        ends[screen.take_buffer()] = "EINVAL"
        subprocess.run(["lab-board", "none"], check=True)
        check_ends([*nodes, screen], ends)

    rig.close()
    assert users(rig.chip) == 0


@pytest.mark.parametrize("name", choose(["vp77", "mx88v44"], 1, ["mx88v44"]))
def test_an_unbind_waits_for_an_ioctl_that_sleeps(fit, opened, name):
    """A decoder that is set to another standard needs several looks to find the signal's."""
    rig = fit(name)
    decoder = opened(Node(rig.decoder))
    decoder.set_standard("SECAM")

    query = Waiter("QUERYSTD", lambda: bool(decoder.query_standard() & STANDARDS[rig.mode]))
    rig.unbind()
    assert query.result() is True
    assert errno_of(decoder.query_standard) == errno.ENODEV


def test_connector_probes_that_queue_up_do_not_reach_a_chip_that_has_gone(fit, kernel_log):
    """Each senses the loads for 10 ms, so they queue up behind each other."""
    rig = fit("vt1625")
    probing = set()

    def probe():
        while rig.display.status() != DISCONNECTED:
            probing.add(threading.get_ident())

    with ThreadPoolExecutor(PROBERS) as pool:
        ends = [pool.submit(errno_of, probe) for _ in range(PROBERS)]
        checks.wait_until(lambda: len(probing) == PROBERS)
        rig.unbind()

    assert {end.result() for end in ends} == {0}
    assert [line for line in kernel_log() if "cannot" in line] == []


NEIGHBOURS = [
    ("vp77", "platform/vidchip-sim-capture"), ("saa4977-host", "platform/vidchip-sim-capture"),
    ("zurac-tv", "i2c/zurac"), ("zurac-tv", "i2c/vp77"), ("zurac", "platform/pwm-backlight"),
    ("mx88v44-car", "platform/panel-simple"), ("vt1625", "platform/vidchip-sim"),
    ("chain", "i2c/saa4977"), ("chain", "i2c/vt1625"),
]


@pytest.mark.parametrize("name, neighbour", choose(NEIGHBOURS, 2, []))
def test_a_neighbour_comes_and_goes_under_open_subdevices(fit, name, neighbour):
    rig = fit(name)
    before = race_rigs.pictures()
    rig.release()
    paths = race_rigs.subdevices()
    modules = {path.name.split("-")[0] for path in paths}
    counts = {module: users(module) for module in modules}

    with contextlib.ExitStack() as stack:
        for _ in range(2):
            for path in paths:
                stack.enter_context(OpenNode(path))
            unbind(neighbour)()
            rig.rescan()
            assert race_rigs.subdevices() == paths

    rig.rescan()
    assert race_rigs.subdevices() == paths
    assert {module: users(module) for module in modules} == counts
    come_back(rig, before)


def rmmod(module):
    return subprocess.run(["rmmod", module], stderr=subprocess.DEVNULL).returncode == 0


def unload_libraries():
    loaded = [f"vidchip_{name}" for name in ("scaler", "panel", "decoder", "drm", "v4l2", "common")
              if Path(f"/sys/module/vidchip_{name}").exists()]
    return all([rmmod(module) for module in loaded])


# With the drivers that hold the chip's module while they are bound.
UNLOADS = [("zurac", ["platform/pwm-backlight"]), ("vt1625", []), ("mx88v44-car", []),
           ("vp77", ["platform/vidchip-sim-capture"]), ("saa4977", [])]


@pytest.mark.parametrize("name, holders", choose(UNLOADS, 1, []))
def test_a_subdevice_keeps_the_module_and_the_other_nodes_outlive_it(load, fit, name, holders):
    load("none")
    for chip in race_rigs.CHIPS:
        assert not Path("/sys/module", chip).exists() or rmmod(chip)
    rig = fit(name)
    before = race_rigs.pictures()
    rig.release()

    with contextlib.ExitStack() as stack:
        nodes = [stack.enter_context(OpenNode(path))
                 for path in race_rigs.media_nodes() + race_rigs.nodes("-vbi")]
        with OpenNode(board.DEVICES / rig.chip):
            for holder in holders:
                unbind(holder)
            assert not rmmod(rig.chip)

        # A display host keeps the module until its last file is closed.
        for card in cards():
            with OpenNode(card):
                unbind("platform/vidchip-sim")
                assert not rmmod(rig.chip)

        assert rmmod(rig.chip)
        assert [node.path for node in nodes if not node.is_gone()] == []
        assert not unload_libraries()

    assert unload_libraries()
    subprocess.run(["modprobe", rig.chip], check=True)
    come_back(rig, before)


def let_sleep(rig):
    """A VT1625 with an interrupt watches for a TV as long as it has a host."""
    rig.stop()
    if rig.chip == "vt1625":
        unbind("platform/vidchip-sim")
    rig.wait_asleep()


@pytest.mark.parametrize("name", choose(["vt1625", "saa4977-host"], 1, []))
def test_a_gpio_line_outlives_the_driver_and_leaves_the_chip_free_to_sleep(fit, name):
    rig = fit(name)

    with gpio.request(rig.chip, [1], 0) as line:
        def drive():
            gpio.set_levels(line, 1)

        drive()
        rig.unbind()
        assert errno_of(drive) == errno.ENODEV
        rig.release()
        assert not rmmod(rig.chip)
        rig.bind()

    let_sleep(rig)


@pytest.mark.parametrize("name", choose(["vp77"], 1, []))
def test_a_running_pwm_goes_with_the_driver_and_leaves_the_chip_free_to_sleep(fit, name):
    rig = fit(name)
    pwm = next((rig.device / "pwm").iterdir())
    for file, value in ("export", 1), ("pwm1/period", 100000), ("pwm1/duty_cycle", 25000):
        (pwm / file).write_text(str(value))

    with open(pwm / "pwm1/enable", "wb", buffering=0) as enable:
        enable.write(b"1")
        assert board.keys("vp77/output")["pwm1_duty"] != "0"
        rig.unbind()
        assert errno_of(lambda: os.pwrite(enable.fileno(), b"0", 0)) == errno.ENODEV

    rig.bind()
    let_sleep(rig)


@pytest.mark.parametrize("name", choose([*rigs.NAMES, "chain"], 2, ["vt1625", "vp77", "zurac-tv"]))
def test_the_drivers_go_in_the_middle_of_random_calls(fit, name):
    rig = fit(name)
    before = race_rigs.pictures()
    chips = [chip for chip in race_rigs.CHIPS if (board.DEVICES / chip).exists()]
    dice = random.Random(f"{SEED} {name}")
    cables = sorted(board.DEBUGFS.glob("vt1625-screen/plugged"))

    # The connector outlives the chip's driver, and so do its properties.
    settings = isinstance(rig, rigs.DisplayRig) and {
        key: found.value for key, found in rig.display.properties().items()
        if key not in NOT_SETTINGS}

    def unbind_all():
        time.sleep(dice.uniform(0.02, 0.2))
        for cable, state in zip(cables * 2, "01"):
            cable.write_text(state)
        binds.extend(unbind(f"i2c/{chip}") for chip in dice.sample(chips, len(chips)))

    for _ in range(2 if WHOLE else 1):
        binds = []
        if name == "saa4977-host":
            rig.stop()
        with race_rigs.callers(rig) as callers:
            # The capture host's media device stays.
            callers = [caller for caller in callers
                       if not (isinstance(caller, LinkCaller) and race_rigs.capture_nodes())]
            with Storm(f"{name} {dice.random()}", callers) as storm:
                storm.round(3)
                storm.round(None, unbind_all)

        print(f"\n{name}: {storm.tally}")
        rig.release()
        for bind in binds:
            bind()
        rig.rescan()
        if settings:
            rig.display.off(settings)
        rig.start()

    race_rigs.wait_for_pictures(rig, before)
    if rig.sleeps and name != "chain":
        let_sleep(rig)
