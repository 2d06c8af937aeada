"""Nonlinear perfect-foresight transitions, in continuous or in discrete time."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import scipy  # loads scipy.interpolate only if it is used

from hetmacro.core import (
    Described,
    Model,
    Statistic,
    SteadyState,
    checked_statistics,
    listed,
    own_steady_state,
    time_grid,
)
from hetmacro.errors import DistributionError, InputError, unknown_name, warn_user
from hetmacro.numerics import REAL, check_type, checked_number
from hetmacro.typing import Array, Numeric


@dataclass(frozen=True, eq=False, repr=False)
class Transition(Described):
    """An equilibrium path back to the steady state. `transition` makes one.

    Attributes:
        responses: a row for each date, in the units of `Solution.irf`.
        diagnostics: the iterations, and the last correction relative to the paths' peaks.
    """

    responses: pd.DataFrame
    diagnostics: dict[str, float]
    _dates: Array
    _states: Mapping[str, Array]

    def state_at(self, t: float) -> dict[str, Numeric]:
        """Where the economy is at some date, to `start` another path from.

        Args:
            t: the date, in quarters.

        Returns:
            The level of each predetermined variable and of each shock.
        """
        t = checked_number("t", t, f"[0, {self._dates[-1]}]")
        return {
            name: scipy.interpolate.make_interp_spline(self._dates, path, k=1)(t)
            for name, path in self._states.items()
        }

    def _title(self) -> str:
        return f"Transition over {self.responses.index[-1]:g} quarters"

    def _facts(self) -> Mapping[str, object]:
        return {"variables": listed(self.responses), "iterations": self.diagnostics["iterations"]}

    def _table(self) -> tuple[str, pd.DataFrame]:
        return "Responses, in percent", self.responses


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
    """The nonlinear path after an unexpected impulse at date 0, with no risk after it.

    Args:
        model: any model.
        shock: a name, or several names with the multiples of `size` that hit together. The default
            is the model's first shock.
        horizon: the last date that is reported, in quarters.
        size: the impulse, in standard deviations.
        step: the quarters between the dates that are reported.
        start: levels of predetermined variables and shocks just before the impulse, such as
            another path's `state_at`. The steady state fills in the rest.
        steady: the model's steady state, which is computed if it is not given.
        statistics: further scalars to report, as in `Model.solve`.
        n_dates: 150 growing steps by default in continuous time, and in discrete time 350 quarters,
            or more if the path has not died out by then.
        tolerance: on the last correction of each scalar path, relative to its peak.
        **options: in discrete time, the `solver` "newton" or "shooting", and the latter's
            `damping`.

    Returns:
        The path's `responses`, and its `state_at` any date.

    Example:
        >>> import hetmacro as hm
        >>> slump = hm.transition(hm.model_named("bkm-ra"), "tfp", horizon=20, size=-5)
        >>> bool(slump.responses.loc[0, "Y"] < 0)
        True
    """
    check_type("model", model, Model)
    shocks = model.shocks()
    shock = next(iter(shocks)) if shock is None else shock
    multiples = shock if isinstance(shock, Mapping) else {shock: 1.0}
    size = checked_number("size", size, REAL)
    sizes = {}
    for name, multiple in multiples.items():
        if name not in shocks:
            raise unknown_name("shock", name, shocks)
        sizes[name] = size * checked_number(f"the size of {name}", multiple, REAL)
    transitions = Transitions(model, steady, statistics, n_dates, tolerance, **options)
    return transitions.after(sizes, horizon, step, start)


class Transitions:
    """Transitions of one model, which share its steady state and its Jacobian.

    The arguments are those of `transition`.
    """

    def __init__(
        self,
        model: Model,
        steady: SteadyState | None = None,
        statistics: Mapping[str, Statistic] | None = None,
        n_dates: int | None = None,
        tolerance: float = 1e-5,
        **options: Any,
    ) -> None:
        kind_of_time = model.kind_of_time
        statistics = checked_statistics(statistics)
        if n_dates is not None:
            n_dates = checked_number("n_dates", n_dates, "[30, 5000]", whole=True)
        known = kind_of_time.transition_options
        for name in options:
            if name not in known:
                raise unknown_name("option of this model's transition", name, known)
        self._shocks = model.shocks()
        self._tolerance = checked_number("tolerance", tolerance, "(0, 1)")
        steady = own_steady_state(model, steady)
        self._paths = kind_of_time.paths(model, steady, statistics, n_dates, options)

    def after(
        self,
        sizes: Mapping[str, float],
        horizon: float,
        step: float = 1.0,
        start: Mapping[str, Numeric] | None = None,
    ) -> Transition:
        """The path after impulses of these `sizes` by shock, in standard deviations."""
        horizon = checked_number("horizon", horizon, f"[0, {self._paths.last_date:g}]")
        times = time_grid(horizon, step, whole=self._paths.whole_quarters)
        initial = self._initial_state(start or {})
        for name, size in sizes.items():
            shock = self._shocks[name]
            initial[shock.variable] += checked_number("size", size, REAL) * shock.volatility
        solved = self._paths.solve(initial, self._tolerance, times)

        responses = {}
        for levels, (name, entry) in zip(
            solved.reported.T, self._paths.reported.items(), strict=True
        ):
            if entry.in_logs and (levels <= 0).any():
                message = f"{name} turns negative, where its log deviation is NaN"
                warn_user(message)
                levels = np.where(levels > 0, levels, np.nan)
            responses[name] = entry.in_percent(levels)
        return Transition(
            responses=pd.DataFrame(responses, pd.Index(times, name="t")),
            diagnostics=solved.diagnostics,
            _dates=self._paths.dates,
            _states={name: solved.states[name] for name in initial},
        )

    def _initial_state(self, start: Mapping[str, Numeric]) -> dict[str, Numeric]:
        """Every state's level: as in `start`, or else as in the steady state."""
        rest = self._paths.states
        for name, level in start.items():
            if name not in rest:
                raise unknown_name("predetermined variable", name, rest)
            shape = np.shape(rest[name])
            if np.shape(level) != shape or not np.isfinite(level).all():
                raise InputError(f"the start of {name} must be finite, of shape {shape}")
            if shape and abs(np.sum(level) / rest[name].sum() - 1) > 1e-6:
                raise DistributionError(
                    f"the start of {name} has a total mass of {np.sum(level):.6g}"
                )
        return {name: np.array(start.get(name, level), dtype=float) for name, level in rest.items()}
