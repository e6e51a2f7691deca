"""The crust model in py-pde, compiled by Numba, with Euler steps."""

import pde
import task

SOAKING = "(C + 0.006) / (C + 0.0006) * H"
UPTAKE = "B * (1 + 1.5 * B)**2 * W"
REACTIONS = {
    "B": f"0.032 * {UPTAKE} * (1 - B) - B * (1.2 + C / (B + 0.05))",
    "C": "C * ((0.035 * W + 0.01 * H) * (1 - C / 0.003) - 0.2 - 20 * B)",
    "W": f"{SOAKING} - (4 - 3.8 * B + 0.1 * C) * W - 30 * {UPTAKE}",
    "H": f"rain(t) - {SOAKING} - 0.02 * C * H",
}


def prepare(fields, steps):
    grid = pde.CartesianGrid([[0, task.SIDE * task.SPACING]] * 2, task.SIDE)
    state = pde.FieldCollection([pde.ScalarField(grid, field) for field in fields])
    # Rain is a function of time, so that the equations are compiled only once.
    rains = task.rains()
    equations = pde.PDE(
        {name: f"{rate} + {spread} * laplace({name})" for (name, rate), spread in zip(REACTIONS.items(), task.DIFFUSION)},
        bc={"derivative": 0},
        user_funcs={"rain": lambda t: rains[int(t + 0.5 / steps)]},
    )
    stepper = pde.EulerSolver(equations, backend="numba", adaptive=False).make_stepper(state, dt=1 / steps)
    stepper(state.copy(), 0.0, 1 / steps)

    def advance(year):
        stepper(state, float(year), year + 1.0)
        return state[0].data

    return advance


task.run(prepare)
