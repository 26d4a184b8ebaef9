# SPDX-License-Identifier: GPL-2.0
"""V4L2 controls."""

from functools import partial

from support import guest

BOARDS = {name: guest.quiet(name) for name in ("zurac", "vt1625", "vp77", "mx88v44")}


def measure(table, chance):
    for name in BOARDS:
        with guest.fit(name) as rig:
            rig.start()
            node = rig.controls()
            table.time(rig, "contrast", partial(node.set, contrast=chance.randrange(129, 200)),
                       partial(node.set, contrast=128))
