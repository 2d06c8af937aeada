"""Reiter's method: linearising a discrete-time model in reduced coordinates.

Bayer and Luetticke (2018), section 2.6. The aggregate conditions have exact derivatives. The
household block runs compiled code, so its derivatives are central differences, taken along each
basis vector: the Jacobian of the whole grid is never formed.
"""

import dataclasses
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from hetmacro._discrete_model import Choices
from hetmacro._errors import ModelError
from hetmacro._model import SteadyState
from hetmacro._types import Array
from hetmacro.reduction._projection import check_dense_size
from hetmacro.solvers._aggregate_block import AggregateBlock
from hetmacro.solvers._linear_system import Layout, Reported

STEP = 1e-6


@dataclass(frozen=True, eq=False)
class DifferenceSystem:
    """0 = now x + ahead E[x′] for x = (v, scalar controls, g, scalar states, shocks), eq. (14).

    The rows of `now` and `ahead` after the first `layout.size` give the reported variables.
    `bases` restore v and g from their coordinates.
    """

    layout: Layout
    steady: SteadyState
    now: Array
    ahead: Array
    reported: dict[str, Reported]
    bases: dict[str, Any]
    diagnostics: dict[str, Any]


def linearize_discrete(
    block: AggregateBlock, bases: dict[str, Any], **diagnostics: Any
) -> DifferenceSystem:
    """`bases` has one for v and one for g, or none for a model without households."""
    layout, steady = block.layout, block.steady
    if bases:
        forward = {"v": (bases["v"].size,)} | layout.forward
        predetermined = {"g": (bases["g"].size,)} | layout.predetermined
        layout = dataclasses.replace(layout, forward=forward, predetermined=predetermined)
    check_dense_size(layout.size)

    jacobian = np.zeros((layout.size + len(block.reported), 2, layout.size))
    _set_aggregate_rows(jacobian, layout, block, block.jacobian())
    index, n_rows = np.arange(len(jacobian)), len(jacobian) - len(block.statistics)
    if bases:
        own = {name: index[layout.slices[name]] for name in ("v", "g", *block.model.integrals)}
        for name, rows in own.items():
            jacobian[rows, int(name == "g"), rows] = -1.0
        rows = np.concatenate([*own.values(), index[n_rows:]])
        for (name, period), columns in _household_derivatives(block, bases).items():
            if not np.isfinite(columns).all():
                raise ModelError(f"the households' response to {name} is not finite")
            jacobian[rows, period, layout.slices[name]] += columns
        diagnostics |= {
            "unreduced_size": steady.v.size + steady.g.size + len(block.levels),
            "value_size": bases["v"].size,
            "distribution_size": bases["g"].size,
        }
    diagnostics["steady_state_residual"] = block.residual
    return DifferenceSystem(
        layout, steady, jacobian[:, 0], jacobian[:, 1], block.reported, bases, diagnostics
    )


def with_aggregate_block(system: DifferenceSystem, block: AggregateBlock) -> DifferenceSystem:
    """The system of a model that differs in neither its households nor its steady state."""
    shocks = dict(block.model.shocks())
    block = dataclasses.replace(block, layout=dataclasses.replace(block.layout, shocks=shocks))
    jacobian = np.stack([system.now, system.ahead], axis=1)
    _set_aggregate_rows(jacobian, system.layout, block, block.quick_jacobian())
    return dataclasses.replace(
        system,
        layout=dataclasses.replace(system.layout, shocks=shocks),
        now=jacobian[:, 0],
        ahead=jacobian[:, 1],
    )


def _set_aggregate_rows(
    jacobian: Array, layout: Layout, block: AggregateBlock, aggregate: Array
) -> None:
    """Those of all scalars but the integrals, and of what is reported but the statistics."""
    scalars, skipped = [layout.slices[name].start for name in block.levels], block.model.integrals
    rows = [*scalars, *range(layout.size, layout.size + len(aggregate) - len(scalars))]
    jacobian[np.ix_(rows[len(skipped) :], [0, 1], scalars)] = aggregate[len(skipped) :]


def _household_derivatives(
    block: AggregateBlock, bases: Mapping[str, Any]
) -> dict[tuple[str, int], Array]:
    """Of v, g′, the integrals and the statistics, by variable and by period (0 or 1)."""
    v, g, levels = block.steady.v, block.steady.g, block.levels
    stationary = block.choose(v, levels, levels)

    def results(choices: Choices, g: Array, x: Any = levels, ahead: Any = levels) -> list[Array]:
        sums = np.array(block.sums(choices, g, x, ahead))
        return [choices.v.ravel(), choices.motion.forward(g).ravel(), sums]

    def slope(moved: Callable[[float], list[Array]], step: float) -> Array:
        pairs = zip(moved(step), moved(-step), strict=True)
        dv, dg, sums = ((above - below) / (2 * step) for above, below in pairs)
        return np.concatenate([bases["v"].coefficients(dv), bases["g"].coefficients(dg), sums])

    def along_v(direction: Array) -> Array:
        step = STEP / np.abs(direction / v).max()
        return slope(lambda h: results(block.choose(v + h * direction, levels, levels), g), step)

    def along_g(direction: Array) -> Array:
        return slope(
            lambda h: results(stationary, g + h * direction), STEP / np.abs(direction).sum()
        )

    def along_scalar(name: str, period: int) -> Array:
        def moved(h: float) -> list[Array]:
            both = [levels, levels]
            both[period] = levels | {name: levels[name] + h}
            return results(block.choose(v, *both), g, *both)

        return slope(moved, STEP * max(abs(levels[name]), 1))[:, None]

    columns = {(name, period): along_scalar(name, period) for name in levels for period in (0, 1)}
    for name, period, along in (("v", 1, along_v), ("g", 0, along_g)):
        basis, shape = bases[name], block.steady[name].shape
        directions = ((basis @ unit).reshape(shape) for unit in np.eye(basis.size))
        columns[name, period] = np.column_stack([along(each) for each in directions])
    return columns
