"""Solving a model again at other parameter values, with as little work as they allow."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from hetmacro.core import (
    Equations,
    Model,
    QuickSolver,
    Solution,
    Statistic,
    SteadyState,
    check_method,
    checked_statistics,
    chosen_method,
    nudge,
    origin_of,
    own_steady_state,
    same_values,
    with_origin,
)
from hetmacro.discrete import DifferenceSystem
from hetmacro.errors import InputError
from hetmacro.numerics import check_type
from hetmacro.typing import Numeric

# The stages that a change of parameters can send a solution back to, the cheapest first
AGGREGATE_BLOCK = "the aggregate block"
LINEARISATION = "the linearisation"
STEADY_STATE = "the steady state"
STAGES = (AGGREGATE_BLOCK, LINEARISATION, STEADY_STATE)
NEARBY = 1e-4


class Resolver:
    """Solves `model` with other values of some parameters.

    `trials` has a second value for each. What that changes in the model's equations tells which
    stage every solution `recomputes`. The other arguments are those of `posterior`.
    """

    def __init__(
        self,
        model: Model,
        trials: Mapping[str, float],
        method: str | None,
        steady: SteadyState | None,
        statistics: Mapping[str, Statistic] | None,
        options: Mapping[str, Any],
        system: DifferenceSystem | None,
    ) -> None:
        self.model = model
        self._method = _checked_method(model, method, options, needs_states=system is None)
        self._statistics = checked_statistics(statistics)
        self._options = dict(options)
        others = {name: model.replace(**{name: value}) for name, value in trials.items()}
        if system is not None:
            check_type("system", system, DifferenceSystem)
            steady = system.steady
        self._steady = own_steady_state(model, steady)
        self._at_rest = self._equations(model, 0.0)
        self._nearby = self._equations(model, NEARBY)

        stages = {name: self._first_stage_changed(other) for name, other in others.items()}
        self.recomputes = max([AGGREGATE_BLOCK, *filter(None, stages.values())], key=STAGES.index)
        if self.recomputes != STEADY_STATE and trials and system is None:
            if self._moves_calibration(trials):
                self.recomputes = STEADY_STATE
            else:
                _check_each_matters(stages)

        self._quick_solver: QuickSolver | None = None
        if self.recomputes == AGGREGATE_BLOCK:
            self._quick_solver = model.kind_of_time.quick_solver(
                model, self._method, self._steady, self._statistics, self._options, system
            )
            if self._quick_solver is None:
                self.recomputes = LINEARISATION
        if system is not None and self._quick_solver is None:
            costly = [name for name, stage in stages.items() if stage in STAGES[1:]]
            raise InputError(
                f"a given system cannot serve, since {costly[0] if costly else 'each draw'} "
                f"changes {self.recomputes}; name a method instead"
            )

    def solve(self, changes: Mapping[str, float], check: bool = False) -> Solution:
        """The solution with these values of the parameters that had trials."""
        model = self.model.replace(**changes)
        if self._quick_solver:
            return self._quick_solver(model, check)
        steady = None
        if self.recomputes != STEADY_STATE:  # The trials have shown that it is this model's too.
            steady = with_origin(self._steady, origin_of(model))
        if check and self._method is None:
            return self._checked_default(model, steady)
        return model.solve(
            self._method, steady=steady, statistics=self._statistics, check=check, **self._options
        )

    def _checked_default(self, model: Model, steady: SteadyState | None) -> Solution:
        """The solution that a draw gets, with its error. A plain solve would refine it instead."""
        statistics = self._statistics
        drawn = model.solve(steady=steady, statistics=statistics, check=False, **self._options)
        method = drawn.diagnostics["method"]
        known = model.kind_of_time.methods[method]
        options = {name: value for name, value in self._options.items() if name in known}
        return model.kind_of_time.solve(model, method, drawn.steady, statistics, options, True)

    def _first_stage_changed(self, other: Model) -> str | None:
        """The first stage whose equations differ in `other`, or None if no equation does."""
        at_rest = self._at_rest.everything
        # What the steady state misses by is scaled by some parameters, so it must not count.
        slack = {
            name: 1e-8 * np.abs(level) + 1e-5 * np.abs(self._nearby.everything[name] - level).max()
            for name, level in at_rest.items()
        }
        try:
            if not _same(at_rest, self._equations(other, 0.0).everything, slack):
                return STEADY_STATE
        except InputError:  # The model itself has noticed that the steady state is not its own.
            return STEADY_STATE
        nearby = self._equations(other, NEARBY)
        if not same_values(self._nearby.households, nearby.households):
            return LINEARISATION
        if not same_values(self._nearby.others, nearby.others):
            return AGGREGATE_BLOCK
        return AGGREGATE_BLOCK if other.shocks() != self.model.shocks() else None

    def _moves_calibration(self, trials: Mapping[str, float]) -> bool:
        """A calibration's target moves the steady state without upsetting any equation there."""
        moved = self.model.replace(**trials).steady_state().aggregates
        reported = self.model.kind_of_time.reported_at_rest(self.model, self._steady)
        sizes = {name: entry.size for name, entry in reported.items()}
        slack = {name: 1e-6 * abs(x) + 1e-7 * sizes.get(name, 1e-5) for name, x in moved.items()}
        return not _same(moved, self._steady, slack)

    def _equations(self, model: Model, distance: float) -> Equations:
        """The model's equations this far from the steady state, in no special direction."""
        return model.kind_of_time.equations(model, self._steady, self._statistics, nudge(distance))


def _checked_method(
    model: Model, method: str | None, options: Mapping[str, Any], needs_states: bool
) -> str | None:
    method = chosen_method(model, method, options)
    check_method(model, method, options)
    with_states = model.kind_of_time.state_space_methods
    if needs_states and method is not None and method not in with_states:
        suitable = ", ".join(name for name in model.methods if name in with_states)
        raise InputError(f"the method {method} gives no state space; choose {suitable}")
    return method


def _check_each_matters(stages: Mapping[str, str | None]) -> None:
    for name, stage in stages.items():
        if stage is None:
            raise InputError(f"{name} has no effect in this model, so it cannot be estimated")


def _same(
    first: Mapping[str, Numeric], second: Mapping[str, Numeric], slack: Mapping[str, Numeric]
) -> bool:
    """Whether each entry of `first` is that of `second`, but for its `slack`."""
    return all(
        np.shape(value) == np.shape(second[name])
        and np.all(abs(value - second[name]) <= slack[name])
        for name, value in first.items()
        if name in second
    )
