"""Solving a model again when only its aggregate conditions have changed, as estimation often can.

The households' rows of the linear system are kept, and they are what takes time to compute.
"""

import dataclasses
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from hetmacro.core import Solution
from hetmacro.discrete._aggregate_block import AggregateBlock
from hetmacro.discrete._derivatives import AHEAD, NOW, set_aggregate_rows
from hetmacro.discrete._model import DiscreteEquations, aggregate_equations
from hetmacro.discrete._reductions import reduced_system
from hetmacro.discrete._solver import stable_solution
from hetmacro.discrete._system import DifferenceSystem
from hetmacro.errors import InputError
from hetmacro.numerics import check_type
from hetmacro.typing import Numeric


class DiscreteRefresher:
    """See `hetmacro.core.Refresher`."""

    def __init__(self, block: AggregateBlock) -> None:
        self._block = block

    def equations(
        self,
        model: DiscreteEquations,
        moved: Callable[[Mapping[str, Numeric]], dict[str, Numeric]],
    ) -> tuple[list[Numeric], list[Numeric]]:
        block = dataclasses.replace(self._block, model=model)
        steady = block.steady
        x = moved(block.levels)
        ahead = moved(block.levels)
        residuals, outputs = aggregate_equations(model, x, ahead, steady)
        households = []
        if block.choices:
            choices = block.choose(steady.v, x, ahead)
            sums = block.sums(choices, steady.g, x, ahead)
            households = [choices.v, choices.motion.forward(steady.g), sums]
        return households, [*residuals.values(), *outputs.values()]

    def quick_solver(
        self, method: str, options: Mapping[str, Any], system: DifferenceSystem | None
    ) -> Callable[[DiscreteEquations], Solution] | None:
        if not self._differences_are_accurate():
            return None
        if system is None:
            system = reduced_system(self._block, method, options)
        self._check_belongs(system)
        solver = options.get("solver", "time-iteration")
        return lambda model: stable_solution(self._refreshed(system, model), solver)

    def _refreshed(self, system: DifferenceSystem, model: DiscreteEquations) -> DifferenceSystem:
        """The system of a model that differs in neither its households nor its steady state."""
        shocks = dict(model.shocks())
        scalars = dataclasses.replace(self._block.layout, shocks=shocks)
        block = dataclasses.replace(self._block, model=model, layout=scalars)
        jacobian = np.stack([system.now, system.ahead], axis=1)
        set_aggregate_rows(jacobian, system.layout, block, block.quick_jacobian())
        return dataclasses.replace(
            system,
            layout=dataclasses.replace(system.layout, shocks=shocks),
            now=jacobian[:, NOW],
            ahead=jacobian[:, AHEAD],
        )

    def _differences_are_accurate(self) -> bool:
        """Differences go wrong at a kink or a tiny level, and some code does not take paths."""
        try:
            with np.errstate(all="ignore"):
                quick = self._block.quick_jacobian()
                exact = self._block.jacobian()
        except (ValueError, TypeError):
            return False
        largest_in_row = np.abs(exact).max(axis=(1, 2), keepdims=True)
        return bool((np.abs(quick - exact) <= 1e-6 * largest_in_row).all())

    def _check_belongs(self, system: DifferenceSystem) -> None:
        check_type("system", system, DifferenceSystem)
        if list(system.reported) != list(self._block.reported):
            different = sorted(set(system.reported) ^ set(self._block.reported))
            raise InputError(
                "the system was linearised from another model, or with other statistics: "
                f"they differ in {', '.join(different) or 'the order of their variables'}"
            )
