# SPDX-License-Identifier: GPL-2.0
"""The simulated board as a program inside the lab sees it. The demo and the tests use it."""
