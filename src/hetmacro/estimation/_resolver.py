"""Solving a model again at other parameter values, with as little work as they allow."""

import dataclasses
from collections.abc import Mapping
from types import SimpleNamespace
from typing import Any

import numpy as np

from hetmacro._discrete_methods import SYSTEMS
from hetmacro.continuous import ContinuousTimeModel
from hetmacro.core import Model, Solution, Statistic, SteadyState, check_method
from hetmacro.discrete import DifferenceSystem, DiscreteTimeModel
from hetmacro.errors import InputError
from hetmacro.solvers._aggregate_block import AggregateBlock, aggregate_block, aggregate_equations
from hetmacro.solvers._difference_system import with_aggregate_block
from hetmacro.solvers._discrete import recursive_solution
from hetmacro.solvers._linearize import layout_of, steady_levels
from hetmacro.typing import Array

STAGES = AGGREGATE_BLOCK, LINEARISATION, STEADY_STATE = (
    "the aggregate block",
    "the linearisation",
    "the steady state",
)
PROBE = 1e-4


class Resolver:
    """Solves `model` with other values of some parameters.

    `trials` has a second value for each. What that changes in the model's equations tells which
    stage every solution `recomputes`. `system` is the model's own, if it was linearised before;
    no parameter may then be a calibration target.
    """

    def __init__(
        self,
        model: Model,
        trials: Mapping[str, float],
        method: str | None = None,
        steady: SteadyState | None = None,
        statistics: Mapping[str, Statistic] | None = None,
        options: Mapping[str, Any] | None = None,
        system: DifferenceSystem | None = None,
    ) -> None:
        self.model, self._method = model, method or model.methods[0]
        self._statistics, self._options = dict(statistics or {}), dict(options or {})
        check_method(model, self._method, self._options)
        if isinstance(model, DiscreteTimeModel) and self._method not in SYSTEMS:
            suitable = ", ".join(name for name in model.methods if name in SYSTEMS)
            raise InputError(f"the method {self._method} gives no state space; choose {suitable}")
        others = {name: model.replace(**{name: value}) for name, value in trials.items()}
        self._steady = system.steady if system else steady or model.steady_state()
        self._block: AggregateBlock | None = None
        if isinstance(model, DiscreteTimeModel):
            self._block = aggregate_block(model, self._steady, self._statistics)
        self._own = self._probe(model, 0.0), self._probe(model, PROBE)
        stages = {name: self._stage(other) for name, other in others.items()}
        least = AGGREGATE_BLOCK if self._block and _can_refresh(self._block) else LINEARISATION
        self.recomputes = max([least, *filter(None, stages.values())], key=STAGES.index)
        # A calibration target moves the steady state without upsetting any equation there.
        if self.recomputes != STEADY_STATE and trials and not system:
            moved = model.replace(**trials).steady_state().aggregates
            if not _same(moved.values(), map(self._steady.get, moved), 1e-6):
                self.recomputes = STEADY_STATE
            elif idle := [name for name, stage in stages.items() if not stage]:
                raise InputError(
                    f"{idle[0]} has no effect in this model, so it cannot be estimated"
                )
        if self._block and self.recomputes == AGGREGATE_BLOCK:
            reduction = {key: self._options[key] for key in self._options if key != "solver"}
            self._system = system or SYSTEMS[self._method](self._block, **reduction)

    def __call__(self, **changes: float) -> Solution:
        model = self.model.replace(**changes)
        if self._block and self.recomputes == AGGREGATE_BLOCK:
            block = dataclasses.replace(self._block, model=model)  # type: ignore[arg-type]
            solver = self._options.get("solver", "time-iteration")
            return recursive_solution(with_aggregate_block(self._system, block), solver)
        steady = None if self.recomputes == STEADY_STATE else self._steady
        return model.solve(
            self._method, steady=steady, statistics=self._statistics, **self._options
        )

    def _stage(self, other: Model) -> str | None:
        """The first stage whose equations differ in `other`."""
        try:
            if not _same(self._own[0], self._probe(other, 0.0), 1e-8):
                return STEADY_STATE
        except InputError:  # The model itself has noticed that the steady state is not its own.
            return STEADY_STATE
        (households, aggregates), nearby = self._own[1], self._probe(other, PROBE)
        if not np.array_equal(households, nearby[0]):
            return LINEARISATION
        if not np.array_equal(aggregates, nearby[1]) or other.shocks() != self.model.shocks():
            return AGGREGATE_BLOCK
        return None

    def _probe(self, model: Model, distance: float) -> tuple[Array, Array]:
        """The households' equations and the others, this far from rest in no special direction."""
        rng, steady = np.random.default_rng(0), self._steady

        def moved(levels: Mapping[str, Any]) -> dict[str, Any]:
            return {
                name: level + distance * rng.random() * (level if np.any(level) else 1)
                for name, level in levels.items()
            }

        households: list[Any] = []
        if isinstance(model, ContinuousTimeModel):
            x = SimpleNamespace(**moved(steady_levels(layout_of(model, steady), steady)))
            found = model.conditions(x, steady)
            others = [*found.drift.values(), *found.residuals.values(), *found.outputs.values()]
        elif self._block and isinstance(model, DiscreteTimeModel):
            block = dataclasses.replace(self._block, model=model)
            now, ahead = moved(block.levels), moved(block.levels)
            parts = aggregate_equations(model, now, ahead, steady)
            others = [entry for part in parts for entry in part.values()]
            if block.choices:
                choices = block.choose(steady.v, now, ahead)
                sums = block.sums(choices, steady.g, now, ahead)
                households = [choices.v, choices.motion.forward(steady.g), sums]
        flat = [np.concatenate([[], *map(np.ravel, each)]) for each in (households, others)]
        return flat[0], flat[1]


def _can_refresh(block: AggregateBlock) -> bool:
    """Differences go wrong at a kink or a tiny level, and some code does not take paths."""
    try:
        with np.errstate(all="ignore"):
            quick, exact = block.quick_jacobian(), block.jacobian()
    except (ValueError, TypeError):
        return False
    return bool((np.abs(quick - exact) <= 1e-6 * np.abs(exact).max((1, 2), keepdims=True)).all())


def _same(first: Any, second: Any, tolerance: float) -> bool:
    """But for rounding, and for what a steady state misses by."""
    pairs = zip(first, second, strict=True)
    return all(
        np.shape(a) == np.shape(b) and np.allclose(a, b, tolerance, tolerance / 10)
        for a, b in pairs
    )
