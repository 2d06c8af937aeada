"""A solved model, and the questions that every solution answers."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from hetmacro._errors import InputError, unknown_name
from hetmacro._model import SteadyState
from hetmacro._parameters import checked_number, seeded
from hetmacro._types import Array
from hetmacro.solvers._linear_system import Layout, Reported

MAX_TIME_STEPS = 5_000_000


@dataclass(frozen=True, eq=False, repr=False)
class Solution(ABC):
    """A model's aggregate dynamics, by any method.

    Results are 100 × log deviations from the steady state, except that rates, shocks and added
    statistics are 100 × deviations in levels. Time is in quarters.

    Attributes:
        steady: the steady state around which the model was solved.
        diagnostics: the method, root counts, residuals and sizes.
    """

    steady: SteadyState
    diagnostics: dict[str, Any]
    _layout: Layout
    _reported: dict[str, Reported]
    _discrete: bool

    def __repr__(self) -> str:
        method = self.diagnostics.get("method")
        return f"<Solution by {method}: {', '.join(self._reported)}; shocks {self.shocks}>"

    @property
    def shocks(self) -> list[str]:
        return list(self._layout.shocks)

    def irf(
        self, shock: str | None = None, horizon: float = 40, *, step: float = 1.0, size: float = 1.0
    ) -> pd.DataFrame:
        """Responses at t = 0, step, ..., horizon to an impulse of `size` standard deviations."""
        shock = self.shocks[0] if shock is None else shock
        if shock not in self.shocks:
            raise unknown_name("shock", shock, self.shocks)
        times = time_grid(horizon, step, whole=self._discrete)
        sizes = checked_number("size", size, "(-inf, inf)") * np.eye(len(self.shocks))
        return self._frame(self._responses(sizes[self.shocks.index(shock)], times), times)

    def simulate(self, periods: float, *, seed: int, step: float = 1.0) -> pd.DataFrame:
        """A path at t = 0, step, ..., periods from the steady state. It is exact for any step.

        In discrete time a seed gives the same shocks under every method.
        """
        times = time_grid(periods, step, whole=self._discrete)
        return self._frame(self._path(seeded(seed), times), times)

    def moments(self) -> pd.DataFrame:
        """Population moments of point-in-time values, a row for each variable.

        The columns are `sd`, `autocorrelation` at one quarter, and `corr_<name>` for every
        variable. Correlations with a constant variable are NaN.
        """
        covariance, lagged = self._autocovariances()
        sd = np.sqrt(np.maximum(np.diag(covariance), 0.0))
        varying = np.where(sd > 1e-6 * sd.max(), sd, np.nan)
        correlations = covariance / np.outer(varying, varying)
        table = np.column_stack(
            [np.nan_to_num(varying), np.diag(lagged) / varying**2, correlations]
        )
        columns = ["sd", "autocorrelation", *(f"corr_{name}" for name in self._reported)]
        return pd.DataFrame(table, pd.Index(list(self._reported), name="variable"), columns)

    @abstractmethod
    def _responses(self, sizes: Array, times: Any) -> Array:
        """(times, reported), after impulses of these sizes to each shock."""

    @abstractmethod
    def _path(self, rng: np.random.Generator, times: Any) -> Array:
        """(times, reported), under random shocks."""

    @abstractmethod
    def _autocovariances(self) -> tuple[Array, Array]:
        """Of the reported variables, at the lags 0 and 1."""

    def _frame(self, values: Array, times: Array) -> pd.DataFrame:
        return pd.DataFrame(values, pd.Index(times, name="t"), list(self._reported))


def time_grid(
    length: float, step: float, name: str = "the number of quarters", whole: bool = False
) -> Any:
    """0, step, ..., length. Whole steps give integers."""
    length = checked_number(name, length, "[0, inf)")
    step = checked_number("step", step, "(0, inf)")
    if whole and not step.is_integer():
        raise InputError(f"a step in discrete time must be a whole number, not {step}")
    if length / step > MAX_TIME_STEPS:
        raise InputError(f"{length / step:.3g} time steps exceed the limit of {MAX_TIME_STEPS:,}")
    indices = np.arange(int(length / step + 1e-9) + 1)
    return indices * int(step) if step.is_integer() else np.round(indices * step, 12)


def square_root(covariance: Array) -> Array:
    """An (n, rank) matrix R with R Rᵀ = covariance, which may be singular."""
    variances, directions = np.linalg.eigh(covariance)
    kept = variances > 1e-15 * variances[-1]
    return directions[:, kept] * np.sqrt(variances[kept])
