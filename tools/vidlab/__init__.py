# SPDX-License-Identifier: GPL-2.0
"""The lab: builds a guest kernel and runs commands in it, with the drivers and a board.

Scripts need two calls, which raise LabError with a message for the user:

    packages.install("demo")
    lab.run(["v4l2-ctl", "--list-devices"], lab.Options(board="zurac")).status

The guest's init imports this package too, so keep this file free of imports.
"""


class LabError(Exception):
    """The lab could not do what was asked; the message says why."""
