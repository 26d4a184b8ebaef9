# SPDX-License-Identifier: GPL-2.0
"""What several benchmarks share. Nothing here is run by itself."""
