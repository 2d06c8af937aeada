"""How data relate to a model's variables: the measurement equation."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from hetmacro.core import LinearSolution, Solution, StateSpace
from hetmacro.errors import InputError, unknown_name
from hetmacro.estimation._dates import check_dates
from hetmacro.numerics import NON_NEGATIVE, check_type, checked_number
from hetmacro.typing import Array

QUARTERS = "[0, 400]"


@dataclass(frozen=True)
class Observable:
    """How a series in the data measures one of a model's variables.

    Attributes:
        variable: the name of a reported variable. The series is in the units of its responses.
        change: if positive, the series is the change over this many quarters.
        average: if positive, the variable is first averaged over this many quarters. In continuous
            time a flow has an average of 1, and 0 is the value at the quarter's end.
        error: the standard deviation of independent normal measurement error, or the name of a
            prior for it.
    """

    variable: str
    change: int = 0
    average: int = 0
    error: float | str = 0.0

    def __post_init__(self) -> None:
        for name in ("change", "average"):
            count = checked_number(name, getattr(self, name), QUARTERS, whole=True)
            object.__setattr__(self, name, count)
        if not isinstance(self.error, str):
            checked_number("error", self.error, NON_NEGATIVE)


def state_space(solution: Solution, observables: Mapping[str, Observable]) -> StateSpace:
    """The quarterly system whose observations are the `observables`, without their errors."""
    if not isinstance(solution, LinearSolution):
        check_type("solution", solution, Solution)
        raise InputError(
            f"the method {solution.diagnostics['method']} gives no linear state space; solve by "
            "'full' or by a method that reduces the model"
        )
    for name, observable in observables.items():
        _check_observable(name, observable)
    quarterly = solution.state_space(
        variables=[each.variable for each in observables.values()],
        averaged=[each.average > 0 for each in observables.values()],
    )
    return _with_lags(quarterly, [_lag_weights(each) for each in observables.values()])


def _check_observable(name: str, observable: object) -> None:
    if not isinstance(observable, Observable):
        raise InputError(f"the observable {name} must be an Observable, not {observable!r}")


def _lag_weights(observable: Observable) -> Array:
    """The series as a weighted sum of its variable in this quarter, the last one, and so on."""
    count = max(observable.average, 1)
    weights = np.zeros(count + observable.change)
    weights[:count] = 1 / count
    if observable.change:
        weights[observable.change :] -= 1 / count
    return weights


def _with_lags(space: StateSpace, weights: list[Array]) -> StateSpace:
    """A system that observes weighted sums of lags. Each lag that is needed is one more state."""
    n_states = len(space.transition)
    size = n_states + sum(len(each) - 1 for each in weights)
    transition = np.zeros((size, size))
    transition[:n_states, :n_states] = space.transition
    impact = np.zeros((size, *space.impact.shape[1:]))
    impact[:n_states] = space.impact
    observation = np.zeros((len(weights), size))
    first_lag = n_states
    for row, reading, (now, *lagged) in zip(observation, space.observation, weights, strict=True):
        row[:n_states] = now * reading
        if lagged:
            lags = first_lag + np.arange(len(lagged))
            row[lags] = lagged
            transition[first_lag, :n_states] = reading
            transition[lags[1:], lags[:-1]] = 1.0
            first_lag += len(lagged)
    return StateSpace(transition, impact, observation)


def every_series(
    solution: Solution, observables: Mapping[str, Observable]
) -> dict[str, Observable]:
    """The observables, and then the variables whose names they leave free."""
    check_type("solution", solution, Solution)
    free = (name for name in solution.variables if name not in observables)
    return {**observables, **{name: Observable(name) for name in free}}


def measurement_errors(observables: Mapping[str, Observable], values: Mapping[str, float]) -> Array:
    """Each error's standard deviation. `values` has those that are given by name."""
    errors = []
    for name, observable in observables.items():
        error = observable.error
        if isinstance(error, str):
            if error not in values:
                raise InputError(f"the error of {name} is named {error!r}, but that has no prior")
            if not values[error] >= 0:
                raise InputError(
                    f"{error} is a standard deviation, so it must lie in {NON_NEGATIVE}, not "
                    f"{values[error]}"
                )
            error = values[error]
        errors.append(error)
    return np.array(errors, dtype=float)


def observed_values(data: pd.DataFrame, observables: Mapping[str, Observable]) -> Array:
    """The (quarters, observables) array of the data, with NaN for a missing value."""
    if not isinstance(data, pd.DataFrame) or data.empty or not observables:
        raise InputError("the data must be a DataFrame with a row a quarter, and some observable")
    check_type("observables", observables, Mapping, "a dictionary of Observables by column")
    for name, observable in observables.items():
        _check_observable(name, observable)
    check_dates(data, list(observables))
    return np.column_stack([_numbers(data, name) for name in observables])


def _numbers(data: pd.DataFrame, name: str) -> pd.Series:
    if name not in data:
        raise unknown_name("column of the data", name, map(str, data))
    column = data[name]
    if column.ndim > 1:
        raise InputError(f"the data have more than one column {name!r}")
    numbers = pd.to_numeric(column, errors="coerce").astype(float)
    wrong = column[column.notna() & ~np.isfinite(numbers)]
    if wrong.size:
        raise InputError(f"{name} at {wrong.index[0]} is not a finite number: {wrong.iloc[0]}")
    if numbers.isna().all():
        raise InputError(f"the data's column {name!r} has no values")
    return numbers
