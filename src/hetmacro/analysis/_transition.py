"""Nonlinear perfect-foresight transitions, in continuous or in discrete time."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy import interpolate

from hetmacro.continuous import ContinuousTimeModel
from hetmacro.core import Model, Statistic, SteadyState, time_grid
from hetmacro.discrete import DiscreteTimeModel
from hetmacro.errors import DistributionError, InputError, ModelError, unknown_name
from hetmacro.numerics import checked_number
from hetmacro.solvers._aggregate_block import aggregate_block
from hetmacro.solvers._continuous_path import ContinuousPaths
from hetmacro.solvers._discrete_path import DiscretePaths
from hetmacro.solvers._linearize import check_statistics
from hetmacro.typing import Array, Numeric


@dataclass(frozen=True, eq=False)
class Transition:
    """An equilibrium path back to the steady state.

    Attributes:
        responses: a row for each date, in the units of `Solution.irf`.
        diagnostics: the iterations, and the last correction relative to the paths' peaks.
    """

    responses: pd.DataFrame
    diagnostics: dict[str, float]
    _dates: Array
    _states: Mapping[str, Array]

    def state_at(self, t: float) -> dict[str, Numeric]:
        """The predetermined variables and the shocks at date t, to start another path from."""
        t = checked_number("t", t, f"[0, {self._dates[-1]}]")
        return {
            name: interpolate.make_interp_spline(self._dates, path, k=1)(t)
            for name, path in self._states.items()
        }


class Transitions:
    """Transitions of one model, which share its steady state and its Jacobian."""

    def __init__(
        self,
        model: Model,
        steady: SteadyState | None = None,
        statistics: Mapping[str, Statistic] | None = None,
        n_dates: int | None = None,
        tolerance: float = 1e-5,
        **options: Any,
    ) -> None:
        check_statistics(statistics)
        if n_dates is not None:
            n_dates = checked_number("n_dates", n_dates, "[30, 5000]", whole=True)
        known = ("solver", "damping") if isinstance(model, DiscreteTimeModel) else ()
        for name in set(options) - set(known):
            raise unknown_name("option of this model's transition", name, known)
        self.shocks, self._tolerance = (
            model.shocks(),
            checked_number("tolerance", tolerance, "(0, 1)"),
        )
        steady = model.steady_state() if steady is None else steady
        self.paths: ContinuousPaths | DiscretePaths
        if isinstance(model, DiscreteTimeModel):
            self.paths = DiscretePaths(
                aggregate_block(model, steady, statistics or {}), n_dates, **options
            )
        elif isinstance(model, ContinuousTimeModel):
            self.paths = ContinuousPaths(model, steady, statistics or {}, n_dates)
        else:
            raise ModelError("a model must be a ContinuousTimeModel or a DiscreteTimeModel")

    def after(
        self,
        sizes: Mapping[str, float],
        horizon: float,
        step: float = 1.0,
        start: Mapping[str, Numeric] | None = None,
    ) -> Transition:
        horizon = checked_number("horizon", horizon, f"[0, {self.paths.last_date:g}]")
        times = time_grid(horizon, step, whole=isinstance(self.paths, DiscretePaths))
        initial = self._initial_state(start or {})
        for name, size in sizes.items():
            if name not in self.shocks:
                raise unknown_name("shock", name, self.shocks)
            shock = self.shocks[name]
            initial[shock.variable] += (
                checked_number("size", size, "(-inf, inf)") * shock.volatility
            )
        levels, paths, diagnostics = self.paths.solve(initial, self._tolerance, times)
        responses = {}
        for (name, entry), column in zip(self.paths.reported.items(), levels.T, strict=True):
            if entry.in_logs and (column <= 0).any():
                warnings.warn(
                    f"{name} turns negative, where its log deviation is NaN", stacklevel=3
                )
                column = np.where(column > 0, column, np.nan)
            responses[name] = 100 * (
                np.log(column / entry.level) if entry.in_logs else column - entry.level
            )
        frame = pd.DataFrame(responses, pd.Index(times, name="t"))
        return Transition(
            frame, diagnostics, self.paths.dates, {name: paths[name] for name in initial}
        )

    def _initial_state(self, start: Mapping[str, Numeric]) -> dict[str, Numeric]:
        rest = self.paths.states
        for name, level in start.items():
            if name not in rest:
                raise unknown_name("predetermined variable", name, rest)
            if np.shape(level) != (shape := np.shape(rest[name])) or not np.isfinite(level).all():
                raise InputError(f"the start of {name} must be finite, of shape {shape}")
            if shape and abs(np.sum(level) / rest[name].sum() - 1) > 1e-6:
                raise DistributionError(
                    f"the start of {name} has a total mass of {np.sum(level):.6g}"
                )
        return {name: np.array(start.get(name, level), dtype=float) for name, level in rest.items()}


def transition(
    model: Model,
    shock: str | Mapping[str, float] | None = None,
    horizon: float = 40,
    *,
    size: float = 1.0,
    step: float = 1.0,
    start: Mapping[str, Numeric] | None = None,
    steady: SteadyState | None = None,
    statistics: Mapping[str, Statistic] | None = None,
    n_dates: int | None = None,
    tolerance: float = 1e-5,
    **options: Any,
) -> Transition:
    """The path after an unexpected impulse of `size` standard deviations, with no risk after it.

    Args:
        shock: a name, or several names with the multiples of `size` that hit together.
        start: levels of predetermined variables and shocks just before the impulse, such as
            another path's `state_at`. The steady state fills in the rest.
        n_dates: 150 growing steps by default in continuous time, and 350 quarters in discrete time.
        tolerance: on the last correction of each scalar path, relative to its peak.
        options: in discrete time, the `solver` "newton" or "shooting", and the latter's `damping`.
    """
    shock = next(iter(model.shocks())) if shock is None else shock
    multiples = shock if isinstance(shock, Mapping) else {shock: 1.0}
    for name in set(multiples) - set(model.shocks()):
        raise unknown_name("shock", name, model.shocks())
    size = checked_number("size", size, "(-inf, inf)")
    sizes = {
        name: size * checked_number(f"the size of {name}", multiple, "(-inf, inf)")
        for name, multiple in multiples.items()
    }
    transitions = Transitions(model, steady, statistics, n_dates, tolerance, **options)
    return transitions.after(sizes, horizon, step, start)
