"""The nonlinear side of an accuracy test in discrete time (Bayer and Luetticke 2018, section 4)."""

from typing import NamedTuple

import numpy as np
import scipy  # loads scipy.optimize only if it is used

from hetmacro.core import LinearSolution, Variables, rescaling
from hetmacro.discrete._model import (
    Choices,
    DiscreteEquations,
    aggregate_equations,
    integral,
    scalar_levels,
)
from hetmacro.discrete._solution import DiscreteSolution
from hetmacro.errors import ConvergenceError, InputError
from hetmacro.typing import Array

TOLERANCE = 1e-8
# A compressed forecast need not be concave, so demand can jump across zero by a little.
JUMP_TOLERANCE = 1e-5
MAX_ITERATIONS = 25


class Trial(NamedTuple):
    """What a guess of one period's unknowns leads to."""

    residuals: Array
    choices: Choices
    outputs: dict[str, float]


class DiscreteEconomy:
    """The full histogram. Its households forecast with a linear solution, and markets clear.

    A period's unknowns are its integrals and controls, and the next one's predetermined scalars.
    See `hetmacro.core.NonlinearEconomy`.
    """

    def __init__(self, model: DiscreteEquations, solution: LinearSolution) -> None:
        if not isinstance(solution, DiscreteSolution):
            raise InputError("this solution does not belong to this model")
        if "g" not in solution.steady:
            raise InputError("this model has no distribution to simulate")
        if "g" not in solution.bases:
            raise InputError("this solution was stored without the basis that restores g")
        self.linear_step = solution.transition
        self.linear_impact: Array = np.eye(len(solution.transition))[:, -len(solution.shocks) :]
        self._model = model
        self._solution = solution
        self._steady = solution.steady
        self._levels = scalar_levels(model, self._steady)
        self._jumping = [*model.integrals, *model.controls]

        self._g = self._steady.g
        self._v_next = self._steady.v
        self._x = dict(self._levels)
        self._ahead = dict(self._levels)

        unknown = (*self._jumping, *model.predetermined)
        rest = np.array([self._levels[name] for name in unknown])
        sizes = np.array([solution.reported[name].size for name in unknown])
        self._scale = np.maximum(np.abs(rest), rescaling(sizes))
        self._equation_units: Array = np.ones(len(unknown))
        slopes = scipy.optimize.approx_fprime(
            rest, lambda unknowns: self._try(unknowns).residuals, 1e-7 * self._scale
        )
        slopes = np.atleast_2d(slopes)
        self._equation_units = rescaling(np.abs(slopes * self._scale).max(axis=1))
        self._inverse_slopes = np.linalg.inv(slopes / self._equation_units[:, None])
        self._try(rest)  # The differences have left the scalars off their steady state.

    def advance(self, state: Array) -> dict[str, float]:
        """Live through one period. Only the shocks are taken from the linear solution's `state`."""
        predetermined = self._model.predetermined
        shocks = self._solution.layout.shock_variables
        self._x |= {name: self._ahead[name] for name in predetermined}
        self._x |= dict(zip(shocks, state[-len(shocks) :], strict=True))

        coordinates = self._solution.bases["g"].coefficients((self._g - self._steady.g).ravel())
        scalars = [self._x[name] - self._levels[name] for name in (*predetermined, *shocks)]
        own_state = np.append(coordinates, scalars)
        expected = self._solution.transition @ own_state
        self._v_next = self._steady.v + self._solution.deviation("v", expected)
        self._ahead = {name: self._linear_level(name, expected) for name in self._levels}

        guess = [self._linear_level(name, own_state) for name in self._jumping]
        guess += [self._ahead[name] for name in predetermined]
        cleared = self._equilibrium(np.array(guess))
        self._g = cleared.choices.motion.forward(self._g)
        return self._x | cleared.outputs

    def _linear_level(self, name: str, state: Array) -> float:
        level = self._levels[name]
        change = self._solution.deviation(name, state).item()
        return level * np.exp(change / level) if name in self._model.log_linear else level + change

    def _equilibrium(self, unknowns: Array) -> Trial:
        """Broyden's method, from the steady state's Jacobian."""
        inverse = self._inverse_slopes
        move = np.zeros(0)
        best = unknowns
        least = np.inf
        for _ in range(MAX_ITERATIONS):
            trial = self._try(unknowns)
            residual = float(np.abs(trial.residuals).max())
            if residual <= TOLERANCE:
                return trial
            if not np.isfinite(residual):
                break
            if residual < least:
                best, least = unknowns, residual
            if move.size:
                miss = inverse @ trial.residuals
                weights = move / self._scale**2
                inverse = inverse - np.outer(miss, weights @ inverse) / (weights @ (miss + move))
            move = -inverse @ trial.residuals
            unknowns = unknowns + move
        if least <= JUMP_TOLERANCE:
            return self._try(best)
        raise ConvergenceError(
            f"markets do not clear in the simulation (residual {least:.1e}); use smaller shocks",
            least,
        )

    def _try(self, unknowns: Array) -> Trial:
        """Set the period's unknowns, and evaluate its equations."""
        model = self._model
        n_jumping = len(self._jumping)
        self._x |= dict(zip(self._jumping, unknowns[:n_jumping], strict=True))
        self._ahead |= dict(zip(model.predetermined, unknowns[n_jumping:], strict=True))
        choices = model.choose(
            self._v_next, Variables(**self._x), Variables(**self._ahead), self._steady
        )
        equations, outputs = aggregate_equations(model, self._x, self._ahead, self._steady)
        gaps = [
            integral(choices.outcomes[name], self._g) - self._x[name] for name in model.integrals
        ]
        residuals = np.append(gaps / self._scale[: len(gaps)], list(equations.values()))
        return Trial(residuals / self._equation_units, choices, outputs)
