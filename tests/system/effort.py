# SPDX-License-Identifier: GPL-2.0
"""How much of a long test runs: a seeded part for `make test`, all for `make test-stress`."""

import os
import random

WHOLE = os.environ.get("VIDCHIP_WHOLE") == "1"
SEED = int(os.environ.get("VIDCHIP_SEED", "1"))


def sample(cases, count):
    """All the cases, or in a quick run so many of them, in their order."""
    cases = list(cases)
    if WHOLE or len(cases) <= count:
        return cases
    picked = random.Random(f"{SEED} {len(cases)}").sample(range(len(cases)), count)
    return [cases[index] for index in sorted(picked)]
