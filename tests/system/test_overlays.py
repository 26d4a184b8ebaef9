# SPDX-License-Identifier: GPL-2.0
"""Each example of overlays/ on a stand-in for its host, with the chip's model on the bus."""

import re
import subprocess
from pathlib import Path

import pytest

from vidboard import board
from vidboard.kms import Display

TOP = Path(__file__).resolve().parents[2]

HOST = """
/dts-v1/;
/plugin/;

&{/} {
    i2c1: i2c2: i2c {
        compatible = "vidchip,sim-i2c";
        vidchip,chips = <&model>;
    };

    model: model {
        gpio-controller;
        #gpio-cells = <2>;
    };
};
"""
DISPLAY = """
&{/} {
    lcdif: display {
        compatible = "vidchip,sim-display";
        port { display_out: endpoint { }; };
    };
};
&model { vidchip,inputs = <&lcdif 0>; };
"""
TV = """
&{/} {
    tv {
        compatible = "vidchip,sim-tv";
        label = "tv";
        vidchip,connector = "composite";
        vidchip,inputs = <&model 2>;
    };
};
"""
AROUND = {"vt1625": DISPLAY + TV, "zurac": DISPLAY}

# The line of the model's reset pin, and the rest of its description.
MODELS = {
    "mx88v44": (0, 'compatible = "vidchip,sim-mx88v44"; vidchip,address = <0x40>;'
                   'clocks = <&mx88v44_xtal>; clock-names = "xtal";'),
    "saa4977": (1, 'compatible = "vidchip,sim-saa4977"; vidchip,concept = "melzonic";'),
    "vp77": (0, 'compatible = "vidchip,sim-vp77"; clocks = <&vp77_xtal>; clock-names = "xtal";'),
    "vt1625": (0, 'compatible = "vidchip,sim-vt1625";'
                  'clocks = <&vt1625_xtal>; clock-names = "xi";'),
    "zurac": (0, 'compatible = "vidchip,sim-t0912"; clocks = <&zurac_xtal>; clock-names = "xtal";'),
}


@pytest.fixture
def fit(load, tmp_path):
    def fit(chip):
        (overlay,) = TOP.glob(f"overlays/*-{chip}.dtso")
        reset, model = MODELS[chip]
        text = re.sub(r"<&gpio\d* \d+", f"<&model {reset}", overlay.read_text())
        source = tmp_path / "example.dts"
        source.write_text(HOST + AROUND.get(chip, "") +
                          text.partition("/plugin/;")[2] + f"&model {{ {model} }};")
        load(str(source))

    return fit


def udev_links(node):
    """What the real udev makes of our rules. It has no daemon here, for want of inotify."""
    rules = Path("/run/udev/rules.d")
    rules.mkdir(parents=True, exist_ok=True)
    (rules / "60-vidchip.rules").write_text((TOP / "udev/60-vidchip.rules").read_text())
    run = subprocess.run(["udevadm", "test", node], capture_output=True, text=True, check=True)
    return re.findall(r"/dev/vidchip/(\S+)", "".join(re.findall("DEVLINKS=.*", run.stdout)))


@pytest.mark.parametrize("chip", MODELS)
def test_an_example_loads_its_driver_and_gets_its_names(fit, kernel_log, chip):
    assert not Path("/sys/module", chip).exists()
    fit(chip)
    (client,) = (link.name for link in Path("/sys/bus/i2c/drivers", chip).glob("[0-9]*-*"))
    assert [line for line in kernel_log() if line.startswith(f"{chip} ")] == []

    if chip in AROUND:
        with Display() as display:
            assert display.modes()

    links = {link.name: link.resolve().name for link in board.DEVICES.glob(f"{chip}*")}
    assert chip in links
    for name, node in links.items():
        assert sorted(udev_links(f"/sys/class/video4linux/{node}")) == [name, f"{name}-{client}"]
