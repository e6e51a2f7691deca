"""The crust model by cosine transforms and second-order exponential steps (Cox and Matthews 2002, ETD2RK)."""

import numpy as np
import task
from scipy import fft


def forward(fields):
    return fft.dctn(fields, axes=(1, 2), norm="ortho", overwrite_x=True)


def back(modes):
    return fft.idctn(modes, axes=(1, 2), norm="ortho")


def reactions(fields, rain):
    B, C, W, H = fields
    soaking = (C + 0.006) / (C + 0.0006) * H
    uptake = B * (1 + 1.5 * B) ** 2 * W
    rates = np.empty_like(fields)
    rates[0] = 0.032 * uptake * (1 - B) - B * (1.2 + C / (B + 0.05))
    rates[1] = C * ((0.035 * W + 0.01 * H) * (1 - C * (1 / 0.003)) - 0.2 - 20 * B)
    rates[2] = soaking - (4 - 3.8 * B + 0.1 * C) * W - 30 * uptake
    rates[3] = rain - soaking - 0.02 * C * H
    return forward(rates)


def prepare(fields, steps):
    # The eigenvalues are those of the five-point Laplacian, so that all drivers converge to one answer.
    line = -((2 / task.SPACING * np.sin(np.pi * np.arange(task.SIDE) / (2 * task.SIDE))) ** 2)
    z = np.array(task.DIFFUSION)[:, None, None] * (line[:, None] + line) / steps
    small = np.abs(z) < 1e-4
    safe = np.where(small, 1, z)
    decay = np.exp(z)
    first = np.where(small, 1 + z / 2, np.expm1(z) / safe) / steps
    second = np.where(small, 1 / 2 + z / 6, (np.expm1(z) - z) / safe**2) / steps
    modes = forward(fields.copy())

    def advance(year):
        nonlocal fields, modes
        rain = task.rains()[year]
        for _ in range(steps):
            before = reactions(fields, rain)
            modes *= decay
            modes += first * before
            change = reactions(back(modes), rain)
            change -= before
            change *= second
            modes += change
            fields = back(modes)
        return fields[0]

    return advance


task.run(prepare)
