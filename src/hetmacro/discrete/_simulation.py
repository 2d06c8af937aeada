"""The nonlinear side of an accuracy test in discrete time (Bayer and Luetticke 2018, section 4)."""

from types import SimpleNamespace

import numpy as np
import scipy  # loads scipy.optimize only if it is used

from hetmacro._discrete_model import Choices, DiscreteTimeModel
from hetmacro._errors import ConvergenceError
from hetmacro._types import Array
from hetmacro.solvers._aggregate_block import aggregate_equations, integral, scalar_levels
from hetmacro.solvers._recursive import RecursiveSolution

TOLERANCE = 1e-8
# A compressed forecast need not be concave, so demand can jump across zero by a little.
JUMP_TOLERANCE = 1e-5
MAX_ITERATIONS = 25


class DiscreteEconomy:
    """The full histogram. Its households forecast with a linear solution, and markets clear."""

    def __init__(self, model: DiscreteTimeModel, solution: RecursiveSolution) -> None:
        self._model, self._steady = model, solution.steady
        self._levels = scalar_levels(model, self._steady)
        self._now = [*model.integrals, *model.controls]
        self._g, self._v_next = self._steady.g, self._steady.v
        self._x, self._ahead = dict(self._levels), dict(self._levels)
        rest = np.array([self._levels[name] for name in (*self._now, *model.predetermined)])
        self._scale = np.maximum(np.abs(rest), 1)
        slopes = scipy.optimize.approx_fprime(rest, lambda z: self._clear(z)[0], 1e-7 * self._scale)
        self._inverse = np.linalg.inv(np.atleast_2d(slopes))
        self._clear(rest)

    def advance(self, solution: RecursiveSolution, state: Array) -> dict[str, float]:
        """Live through one period. Only the shocks are taken from the linear solution's `state`."""
        model, levels = self._model, self._levels
        shocks = [shock.variable for shock in model.shocks().values()]
        self._x |= {name: self._ahead[name] for name in model.predetermined}
        self._x |= dict(zip(shocks, state[-len(shocks) :], strict=True))
        coordinates = solution._bases["g"].coefficients((self._g - self._steady.g).ravel())
        scalars = [self._x[name] - levels[name] for name in (*model.predetermined, *shocks)]
        state = np.append(coordinates, scalars)
        expected = solution._transition @ state

        def linear(name: str, state: Array) -> float:
            change = solution._deviation(name, state).item()
            if name in model.log_linear:
                return levels[name] * np.exp(change / levels[name])
            return levels[name] + change

        self._v_next = self._steady.v + solution._deviation("v", expected).reshape(
            self._steady.v.shape
        )
        self._ahead = {name: linear(name, expected) for name in levels}
        unknowns = np.array(
            [
                *(linear(name, state) for name in self._now),
                *(self._ahead[name] for name in model.predetermined),
            ]
        )
        _, choices, outputs = self._equilibrium(unknowns)
        self._g = choices.motion.forward(self._g)
        return self._x | outputs

    def _equilibrium(self, unknowns: Array) -> tuple[Array, Choices, dict[str, float]]:
        """Broyden's method, from the steady state's Jacobian."""
        inverse, move = self._inverse, np.zeros(0)
        best, least = unknowns, np.inf
        for _ in range(MAX_ITERATIONS):
            cleared = self._clear(unknowns)
            if (residual := float(np.abs(cleared[0]).max())) <= TOLERANCE:
                return cleared
            if not np.isfinite(residual):
                break
            if residual < least:
                best, least = unknowns, residual
            if move.size:
                miss, weights = inverse @ cleared[0], move / self._scale**2
                inverse = inverse - np.outer(miss, weights @ inverse) / (weights @ (miss + move))
            move = -inverse @ cleared[0]
            unknowns = unknowns + move
        if least <= JUMP_TOLERANCE:
            return self._clear(best)
        raise ConvergenceError(
            f"markets do not clear in the simulation (residual {least:.1e}); use smaller shocks",
            least,
        )

    def _clear(self, unknowns: Array) -> tuple[Array, Choices, dict[str, float]]:
        """The residuals at these integrals, controls and next predetermined scalars."""
        model, n = self._model, len(self._now)
        self._x |= dict(zip(self._now, unknowns[:n], strict=True))
        self._ahead |= dict(zip(model.predetermined, unknowns[n:], strict=True))
        choices = model.choose(
            self._v_next, SimpleNamespace(**self._x), SimpleNamespace(**self._ahead), self._steady
        )
        equations, outputs = aggregate_equations(model, self._x, self._ahead, self._steady)
        gaps = [
            integral(choices.outcomes[name], self._g) - self._x[name] for name in model.integrals
        ]
        return (
            np.append(gaps / self._scale[: len(gaps)], list(equations.values())),
            choices,
            outputs,
        )
