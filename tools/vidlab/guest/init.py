# SPDX-License-Identifier: GPL-2.0
"""The guest's first process. Its argument is the run's folder."""

import os
import sys

if __name__ == "__main__":
    sys.path.insert(0, os.path.realpath(__file__).rsplit("/", 3)[0])
    from vidlab.guest.job import main
    main(sys.argv[1])
