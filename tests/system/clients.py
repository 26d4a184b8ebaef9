# SPDX-License-Identifier: GPL-2.0
"""Debian's own display programs, each started so that it shows a picture."""

import contextlib
import os
import signal
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
import pytest

import checks
import desktop
from vidboard import board
from vidboard.kms import Display

# Its three parts differ, so that it shows their order.
ORANGE = (255, 176, 64)
SECONDS = 120

WESTON_INI = """
[core]
idle-time=0
[shell]
background-image={card}
background-type=tile
panel-position=none
startup-animation=none
[input-method]
path=
"""

XORG_CONF = """
Section "ServerFlags"
    Option "AutoAddDevices" "false"
EndSection
Section "Module"
    Disable "glx"
EndSection
Section "Device"
    Identifier "card"
    Driver "modesetting"
    Option "AccelMethod" "none"
EndSection
"""

GST_PLUGINS = "coreelements", "imagefreeze", "kms", "png", "videoconvertscale"


def weston(start, card, folder):
    card.save(folder / "card.png")
    (folder / "weston.ini").write_text(WESTON_INI.format(card=folder / "card.png"))
    start("weston", "--backend=drm-backend.so", "--seat=seat1", "--drm-device=" + card_name(),
          "--use-pixman", "--continue-without-input", f"--config={folder}/weston.ini",
          LIBSEAT_BACKEND="noop")


def xorg(start, card, folder):
    # A set bit of an X bitmap is the foreground.
    card.convert("L").point(lambda level: 255 * bool(level), "1").save(folder / "card.xbm")
    (folder / "xorg.conf").write_text(XORG_CONF)
    server = start("/usr/lib/xorg/Xorg", ":77", "-config", folder / "xorg.conf", "-logfile",
                   folder / "Xorg.log", "-noreset", "-nolisten", "tcp", "-nolisten", "unix",
                   "-nolock", "-seat", "seat1", "-sharevts", "-novtswitch", "-nocursor",
                   KMSDEVICE=f"/dev/dri/{card_name()}")

    def paint():
        assert server.poll() is None, "Xorg has ended"
        return not subprocess.call(["xsetroot", "-display", ":77", "-bitmap", folder / "card.xbm",
                                    "-fg", "#" + bytes(ORANGE).hex(), "-bg", "black"],
                                   stderr=subprocess.DEVNULL) or time.sleep(0.3)

    checks.wait_until(paint, seconds=SECONDS)


def mpv(start, card, folder):
    card.save(folder / "card.png")
    start("mpv", "--no-config", "--load-scripts=no", "--osc=no", "--ytdl=no", "--vo=drm",
          "--ao=null", "--image-display-duration=inf", folder / "card.png")


def kmssink(start, card, folder):
    """It gets a folder with few plugins, as GStreamer would take long to examine them all."""
    card.save(folder / "card.png")
    (folder / "plugins").mkdir()
    for name in GST_PLUGINS:
        plugin = next(Path("/usr/lib").glob(f"*/gstreamer-1.0/libgst{name}.so"))
        (folder / "plugins" / plugin.name).symlink_to(plugin)
    start("gst-launch-1.0", *f"""filesrc location={folder}/card.png ! pngdec ! videoconvert !
          imagefreeze ! video/x-raw,framerate=2/1 ! kmssink""".split(),
          f"driver-name={driver_name()}", GST_PLUGIN_SYSTEM_PATH=folder / "plugins")


CLIENTS = {client.__name__: client for client in (weston, xorg, mpv, kmssink)}


def card_name():
    (card,) = Path("/dev/dri").glob("card*")
    return card.name


def driver_name():
    return (board.DEBUGFS.parent / "dri" / card_name()[4:] / "name").read_text().split()[0]


@contextlib.contextmanager
def running(client, card):
    """Yields the client's process. Its output goes into the test's report."""
    with contextlib.ExitStack() as stack:
        # Weston needs a socket there, which the host's files cannot hold.
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(dir="/run")))
        started = []

        def start(*command, **variables):
            variables |= {"HOME": folder, "XDG_RUNTIME_DIR": folder, "XDG_CACHE_HOME": folder}
            process = subprocess.Popen(command, stdin=subprocess.DEVNULL, start_new_session=True,
                                       env=os.environ | variables)
            stack.callback(process.wait)
            stack.callback(lambda: process.poll() is None and os.killpg(process.pid,
                                                                        signal.SIGKILL))
            started.append(process)
            return process

        CLIENTS[client](start, card, folder)
        yield started[0]


def check(client, chip, size_mm):
    """The client, left to choose its mode, shows the whole card in its colour and shape."""
    with Display() as display:
        preferred = display.modes()[0]
    screen = None

    def shown():
        nonlocal screen
        assert process.poll() is None, f"{client} has ended"
        time.sleep(0.5)
        if checks.screen_state(chip) != "locked":
            return False
        screen = board.screen(chip)
        middle = screen.getpixel((screen.width // 2, screen.height // 2))
        return np.abs(np.subtract(middle, ORANGE)).max() <= 12 and desktop.frame(screen)

    with running(client, desktop.card(preferred.width, preferred.height, ORANGE)) as process:
        checks.wait_until(shown, seconds=SECONDS)

    left, top, right, bottom = desktop.frame(screen)
    assert (right - left) * (bottom - top) > 0.75 * screen.width * screen.height
    assert desktop.roundness(screen, size_mm) == pytest.approx(1, abs=0.02)
