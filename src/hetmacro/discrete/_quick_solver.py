"""Solving a model again when only its aggregate conditions have changed, as estimation often can.

The households' rows of the linear system are kept, and they are what takes time to compute.
"""

import dataclasses

import numpy as np

from hetmacro.core import Solution, origin_of, warn_if_inaccurate, with_origin
from hetmacro.discrete._aggregate_block import AggregateBlock
from hetmacro.discrete._check import checked
from hetmacro.discrete._derivatives import set_aggregate_rows
from hetmacro.discrete._household_slopes import AHEAD, NOW
from hetmacro.discrete._model import DiscreteEquations
from hetmacro.discrete._solver import stable_solution
from hetmacro.discrete._system import DifferenceSystem
from hetmacro.errors import HetmacroError, InputError
from hetmacro.numerics import check_type


class DiscreteQuickSolver:
    """See `hetmacro.core.QuickSolver`. `system` is the linearisation of the model in `block`."""

    def __init__(self, block: AggregateBlock, system: DifferenceSystem, solver: str) -> None:
        check_type("system", system, DifferenceSystem)
        if list(system.reported) != list(block.reported):
            different = sorted(set(system.reported) ^ set(block.reported))
            raise InputError(
                "the system was linearised from another model, or with other statistics: "
                f"they differ in {', '.join(different) or 'the order of their variables'}"
            )
        self._block = block
        self._system = system
        self._solver = solver

    def __call__(self, model: DiscreteEquations, check: bool) -> Solution:
        system = self._refreshed(model)
        solution = stable_solution(system, self._solver)
        if check:
            solution = checked(self._block, system, solution)
            warn_if_inaccurate(solution, "estimate with another method, or a smaller tolerance")
        return solution

    def _refreshed(self, model: DiscreteEquations) -> DifferenceSystem:
        """The system of a model that differs in neither its households nor its steady state."""
        system = self._system
        shocks = dict(model.shocks())
        scalars = dataclasses.replace(self._block.layout, shocks=shocks)
        block = dataclasses.replace(self._block, model=model, layout=scalars)
        jacobian = np.stack([system.now, system.ahead], axis=1)
        set_aggregate_rows(jacobian, system.layout, block, block.quick_jacobian())
        return dataclasses.replace(
            system,
            layout=dataclasses.replace(system.layout, shocks=shocks),
            steady=with_origin(system.steady, origin_of(model)),
            now=jacobian[:, NOW],
            ahead=jacobian[:, AHEAD],
        )


def differences_are_accurate(block: AggregateBlock) -> bool:
    """Differences go wrong at a kink, and some code does not take paths."""
    try:
        with np.errstate(all="ignore"):
            quick = block.quick_jacobian() * block.sizes
    except (ValueError, TypeError, HetmacroError):
        return False
    exact = block.at_rest * block.sizes
    largest_in_row = np.abs(exact).max(axis=(1, 2), keepdims=True)
    return bool((np.abs(quick - exact) <= 1e-6 * largest_in_row).all())
