"""How data relate to a model's variables: the measurement equation."""

import contextlib
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from hetmacro.analysis._state_space import over_a_quarter
from hetmacro.core import Solution, StateSpace
from hetmacro.errors import InputError, unknown_name
from hetmacro.numerics import NON_NEGATIVE, checked_number
from hetmacro.solvers._recursive import RecursiveSolution
from hetmacro.typing import Array

QUARTERS = "[0, 400]"


@dataclass(frozen=True)
class Observable:
    """A series that measures a reported `variable`, in the units of its responses.

    Attributes:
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

    @property
    def _weights(self) -> Array:
        """On this quarter's value and on its lags."""
        count = max(self.average, 1)
        weights = np.zeros(count + self.change)
        weights[:count] = 1 / count
        if self.change:
            weights[self.change :] -= 1 / count
        return weights


def state_space(solution: Solution, observables: Mapping[str, Observable]) -> StateSpace:
    """The solution's states, then averages over the quarter, then the lags that are needed."""
    if not isinstance(solution, RecursiveSolution):
        raise InputError(
            f"the method {solution.diagnostics['method']} gives no linear state space; solve by "
            "'full' or by a method that reduces the model"
        )
    rows = dict(zip(solution._reported, solution._observation, strict=True))
    for name, observable in observables.items():
        if not isinstance(observable, Observable):
            raise InputError(f"the observable {name} must be an Observable, not {observable!r}")
        if observable.variable not in rows:
            raise unknown_name("variable", observable.variable, rows)
    readings = np.array([rows[each.variable] for each in observables.values()])
    transition, impact = solution._transition, solution._impact[..., None]
    if not solution._discrete:
        flows = np.flatnonzero([each.average for each in observables.values()])
        n, m = len(transition), len(flows)
        drift = np.pad(np.vstack([transition, readings[flows]]), ((0, 0), (0, m)))
        transition, impact = over_a_quarter(drift, np.pad(solution._impact, ((0, m), (0, 0))))
        transition[:, n:] = 0.0  # Each quarter's integral starts from zero.
        readings = np.pad(readings, ((0, 0), (0, m)))
        readings[flows] = np.eye(n + m)[n:]
    return _with_lags(transition, impact, readings, [o._weights for o in observables.values()])


def _with_lags(
    transition: Array, impact: Array, readings: Array, weights: list[Array]
) -> StateSpace:
    n = first = len(transition)
    size = n + sum(len(each) - 1 for each in weights)
    longer, observation = np.zeros((size, size)), np.zeros((len(readings), size))
    impulses = np.zeros((size, *impact.shape[1:]))
    longer[:n, :n], impulses[:n] = transition, impact
    for row, reading, (own, *lagged) in zip(observation, readings, weights, strict=True):
        row[:n] = own * reading
        if lagged:
            lags = first + np.arange(len(lagged))
            row[lags], longer[first, :n], longer[lags[1:], lags[:-1]] = lagged, reading, 1.0
            first += len(lagged)
    return StateSpace(longer, impulses, observation)


def every_series(
    solution: Solution, observables: Mapping[str, Observable]
) -> dict[str, Observable]:
    """The observables, and then the variables whose names they leave free."""
    free = (name for name in solution._reported if name not in observables)
    return {**observables, **{name: Observable(name) for name in free}}


def measurement_errors(observables: Mapping[str, Observable], values: Mapping[str, float]) -> Array:
    """Their standard deviations. `values` has those that are given by name."""
    errors = []
    for name, observable in observables.items():
        if isinstance(error := observable.error, str) and error not in values:
            raise InputError(f"the error of {name} is named {error!r}, but that has no prior")
        errors.append(values[error] if isinstance(error, str) else error)
    return np.array(errors, dtype=float)


def observed_values(data: pd.DataFrame, observables: Mapping[str, Observable]) -> Array:
    """The (quarters, observables) array of the data, with NaN for a missing value."""
    if not isinstance(data, pd.DataFrame) or data.empty or not observables:
        raise InputError("the data must be a DataFrame with a row a quarter, and some observable")
    _check_dates(data.index)
    columns = []
    for name in observables:
        if name not in data:
            raise unknown_name("column of the data", name, map(str, data))
        if (column := data[name]).ndim > 1:
            raise InputError(f"the data have more than one column {name!r}")
        numbers = pd.to_numeric(column, errors="coerce").astype(float)
        if (wrong := column[column.notna() & ~np.isfinite(numbers)]).size:
            raise InputError(f"{name} at {wrong.index[0]} is not a finite number: {wrong.iloc[0]}")
        if numbers.isna().all():
            raise InputError(f"the data's column {name!r} has no values")
        columns.append(numbers)
    return np.column_stack(columns)


def _check_dates(index: pd.Index) -> None:
    """Rows that are labelled by dates or by whole numbers must follow each other."""
    if pd.api.types.is_string_dtype(index):
        with contextlib.suppress(ValueError):  # Other labels are the user's business.
            index = pd.PeriodIndex(index, freq="Q")
    if isinstance(index, pd.PeriodIndex):
        index = index.to_timestamp()
    if isinstance(index, pd.DatetimeIndex):
        index = index.to_period("Q")
        steps = np.diff(index.asi8)
    elif pd.api.types.is_integer_dtype(index):
        steps = np.diff(index)
    else:
        return
    for row in np.flatnonzero(steps != 1):
        raise InputError(
            f"in the data {index[row + 1]} follows {index[row]}; give one row to every quarter, "
            "with NaN where a series is missing"
        )
