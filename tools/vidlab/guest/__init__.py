# SPDX-License-Identifier: GPL-2.0
"""Code that runs inside the guest. Every import costs each run time, so there are few."""
