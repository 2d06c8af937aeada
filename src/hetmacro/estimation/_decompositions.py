"""What each shock contributes: to variances, and to the history that the data imply."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from hetmacro.core import Solution, StateSpace, impulse_weights
from hetmacro.errors import InputError, unknown_name
from hetmacro.estimation._kalman import kalman_filter
from hetmacro.estimation._observables import (
    Observable,
    every_series,
    measurement_errors,
    observed_values,
    state_space,
)
from hetmacro.numerics import checked_number, stationary_covariance
from hetmacro.typing import Array

INITIAL = "initial state"


@dataclass(frozen=True, eq=False, repr=False)
class History:
    """Expectations given all the data, by quarter.

    Attributes:
        series: the observables without their measurement errors, and every reported variable.
        shocks: the innovations, in standard deviations. In continuous time they are a quarter's ΔW.
    """

    log_likelihood: float
    series: pd.DataFrame
    shocks: pd.DataFrame
    _discrete: bool
    _observables: dict[str, Observable]
    _impulses: Array  # (quarters, shocks, impulses)
    _contributions: Array  # (quarters, series, shocks + 1)

    def decomposition(self, name: str) -> pd.DataFrame:
        """A column for each shock and one for the initial state. They add up to `series[name]`."""
        if name not in self.series:
            raise unknown_name("series", name, self.series)
        parts = self._contributions[:, self.series.columns.get_loc(name)]
        return pd.DataFrame(parts, self.series.index, [*self.shocks, INITIAL])

    def replay(self, solution: Solution) -> pd.DataFrame:
        """`series` if the same innovations had hit `solution`, which has another policy rule, say.

        What the initial state contributes stays as it was, so the two histories start together.
        """
        if solution.shocks != list(self.shocks) or solution._discrete != self._discrete:
            raise InputError(
                f"a replay needs the same kind of time and the same shocks, {list(self.shocks)}"
            )
        space = state_space(solution, self._observables)
        parts = _propagated(space, np.zeros(len(space.transition)), self._impulses)
        replayed = parts.sum(axis=2) + self._contributions[..., -1]
        return pd.DataFrame(replayed, self.series.index, self.series.columns)


def smooth(
    solution: Solution, data: pd.DataFrame, observables: Mapping[str, Observable]
) -> History:
    """Run the Kalman filter and smoother on the columns of `data` that `observables` names.

    The data are deviations from the steady state, a row a quarter, with NaN where missing.
    """
    values, series = observed_values(data, observables), every_series(solution, observables)
    space = state_space(solution, series)
    filtered = kalman_filter(space, values, measurement_errors(observables, {}), list(observables))
    initial, impulses = filtered.smoothed()
    parts = _propagated(space, initial, impulses)
    return History(
        filtered.log_likelihood,
        pd.DataFrame(parts.sum(axis=2), data.index, list(series)),
        pd.DataFrame(impulses @ impulse_weights(impulses.shape[2]), data.index, solution.shocks),
        solution._discrete,
        series,
        impulses,
        parts,
    )


def variance_decomposition(
    solution: Solution,
    observables: Mapping[str, Observable] | None = None,
    horizon: int | None = None,
) -> pd.DataFrame:
    """Each shock's percent share of the variance, by observable and variable.

    With a `horizon` it is the variance of the error in forecasting that many quarters ahead.
    Measurement errors are left out, and a constant has NaN.
    """
    series = every_series(solution, observables or {})
    space = state_space(solution, series)
    variances = np.zeros((len(series), len(solution.shocks)))
    if horizon is None:
        for shock, impulses in enumerate(space.impact.swapaxes(0, 1)):
            covariance = stationary_covariance(space.transition, impulses @ impulses.T)
            variances[:, shock] = (space.observation @ covariance * space.observation).sum(axis=1)
    else:
        reading = space.observation
        for _ in range(checked_number("horizon", horizon, "[1, 1e5]", whole=True)):
            variances += (np.tensordot(reading, space.impact, 1) ** 2).sum(axis=2)
            reading = reading @ space.transition
    total = variances.sum(axis=1, keepdims=True)
    shares = 100 * variances / np.where(total > 1e-14 * total.max(), total, np.nan)
    return pd.DataFrame(shares, pd.Index(list(series), name="series"), solution.shocks)


def _propagated(space: StateSpace, initial: Array, impulses: Array) -> Array:
    """(quarters, series, shocks + 1): the effect of each shock's impulses, then of `initial`."""
    states = np.zeros((len(initial), impulses.shape[1] + 1))
    states[:, -1], parts = initial, []
    for quarter in impulses:
        states = space.transition @ states
        states[:, :-1] += (space.impact * quarter).sum(axis=2)
        parts.append(space.observation @ states)
    return np.array(parts)
