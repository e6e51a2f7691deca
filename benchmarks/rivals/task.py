"""What the Python drivers share. Each is run as: DRIVER START END STEPS_PER_YEAR RAIN...

START holds the fields B, C, W and H, and END receives B, as raw doubles row by row.
A driver prints the seconds that its steps took, without start-up or compilation.
"""

import sys
import time

import numpy as np

SIDE = 256
SPACING = 0.05
DIFFUSION = (6.25e-4, 6.25e-3, 6.25e-2, 5.0)


def rains():
    return np.array(sys.argv[4:], dtype=float)


def run(prepare):
    """Times `advance(year)`, which `prepare(fields, steps_per_year)` makes. It takes a year's steps and returns B."""
    start, end, steps = sys.argv[1:4]
    advance = prepare(np.fromfile(start).reshape(4, SIDE, SIDE), int(steps))
    began = time.perf_counter()
    for year in range(len(rains())):
        biomass = advance(year)
    print(f"{time.perf_counter() - began:.6f}")
    biomass.tofile(end)
