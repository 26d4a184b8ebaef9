# SPDX-License-Identifier: GPL-2.0
"""Weston, Xorg, mpv and kmssink show a picture. VIDCHIP_WHOLE=1 tries each on every board."""

import os

import pytest

import clients

# The chip, and the shape of its screen.
BOARDS = {
    "zurac": ("zurac", (4, 3)),
    "vt1625": ("vt1625", (4, 3)),
    "vp77-host": ("vp77", (154, 87)),
    "mx88v44-car": ("mx88v44", (154, 87)),
}

if os.environ.get("VIDCHIP_WHOLE"):
    CASES = [(name, client) for name in (*BOARDS, "zurac-on-mxsfb")
             for client in clients.CLIENTS]
    # kmssink takes a host's overlay plane, and ltdc's is unlike that of mxsfb.
    CASES.append(("zurac-on-ltdc", "kmssink"))
else:
    CASES = [("zurac", "kmssink"), ("vt1625", "mpv"), ("vp77-host", "xorg"),
             ("mx88v44-car", "weston")]


@pytest.mark.parametrize("name, client", CASES)
def test_a_client_shows_its_picture_whole_and_round(load, name, client):
    load(name)
    clients.check(client, *BOARDS[name.partition("-on-")[0]])
