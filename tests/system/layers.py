# SPDX-License-Identifier: GPL-2.0
"""What each library and each chip's driver may use. The tests on the host read this too."""

# The libraries, by their folders in drivers/common and include/vidchip.
LIBRARIES = {
    "core": [],
    "v4l2": ["core"],
    "drm": ["core"],
    "decoder": ["v4l2"],
    "panel": ["v4l2", "drm"],
    "scaler": ["panel"],
}
CHIPS = {
    "mx88v44": ["decoder", "panel"],
    "saa4977": ["v4l2"],
    "vp77": ["decoder", "scaler"],
    "vt1625": ["v4l2", "drm"],
    "zurac": ["scaler"],
}
USES = LIBRARIES | CHIPS


def below(part):
    """The libraries that a library or a driver uses, directly or through others."""
    return set(USES[part]).union(*map(below, USES[part]))


def module(part):
    return part if part in CHIPS else "vidchip-common" if part == "core" else f"vidchip-{part}"


def modules_for(*chips):
    """The names of the modules that these chips need, their own included, in sorted order."""
    return sorted(map(module, set(chips).union(*map(below, chips))))
