"""Reiter's method: linearising a discrete-time model in reduced coordinates.

Bayer and Luetticke (2018), section 2.6. The aggregate conditions have exact derivatives. The
household block runs compiled code, so its derivatives are central differences, taken along each
basis vector: the Jacobian of the whole grid is never formed.
"""

import dataclasses
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from hetmacro.core import Bases, Layout, Statistic, SteadyState
from hetmacro.discrete._aggregate_block import AggregateBlock, aggregate_block
from hetmacro.discrete._model import Choices, DiscreteEquations
from hetmacro.discrete._system import DifferenceSystem
from hetmacro.errors import ModelError
from hetmacro.numerics import Basis, Coordinates, check_dense_size, check_type
from hetmacro.typing import Array

STEP = 1e-6
NOW, AHEAD = 0, 1  # the periods, on the middle axis of a Jacobian


def linearize(
    model: DiscreteEquations,
    steady: SteadyState | None = None,
    bases: Bases | None = None,
    statistics: Mapping[str, Statistic] | None = None,
) -> DifferenceSystem:
    """Differentiate a model at its steady state, along bases for v and g.

    In discrete time the reduction comes first, because it saves most of the derivatives.

    Args:
        model: a `DiscreteTimeModel`.
        steady: its steady state, which is computed if it is not given.
        bases: the result of `choose_bases`, or your own. By default nothing is reduced.
        statistics: further scalars to report, as in `Model.solve`.

    Returns:
        The linear system, for `balance` or `solve`.

    Example:
        Ten cosines for the policy, and the whole distribution:

        >>> import hetmacro as hm
        >>> model = hm.model_named("ks-discrete", n_assets=40)
        >>> steady = model.steady_state()
        >>> bases = hm.Bases(value=hm.discrete.cosine_basis(steady.v, ndim=2, count=10))
        >>> hm.discrete.linearize(model, steady, bases)
        <DifferenceSystem in discrete time; reduction: own bases; equations: 94; shocks: tfp>
    """
    bases = Bases(method="full") if bases is None else bases
    check_type("bases", bases, Bases, "a Bases")
    return linearize_block(aggregate_block(model, steady, statistics), bases)


def linearize_block(block: AggregateBlock, bases: Bases) -> DifferenceSystem:
    """`linearize`, for a model whose steady state has been checked."""
    by_array = _basis_of_each_array(block, bases)
    layout = block.layout
    diagnostics: dict[str, Any] = {"method": bases.method}
    if by_array:
        forward = {"v": (by_array["v"].size,)} | layout.forward
        predetermined = {"g": (by_array["g"].size,)} | layout.predetermined
        layout = dataclasses.replace(layout, forward=forward, predetermined=predetermined)
        diagnostics["unreduced_size"] = (
            block.steady.v.size + block.steady.g.size + len(block.levels)
        )
        diagnostics["value_size"] = by_array["v"].size
        diagnostics["distribution_size"] = by_array["g"].size
    diagnostics["steady_state_residual"] = block.residual
    check_dense_size(layout.size)

    jacobian = np.zeros((layout.size + len(block.reported), 2, layout.size))
    set_aggregate_rows(jacobian, layout, block, block.jacobian())
    if by_array:
        _set_household_rows(jacobian, layout, block, by_array)
    return DifferenceSystem(
        layout=layout,
        steady=block.steady,
        now=jacobian[:, NOW],
        ahead=jacobian[:, AHEAD],
        reported=block.reported,
        bases=by_array,
        diagnostics=diagnostics,
    )


def set_aggregate_rows(
    jacobian: Array, layout: Layout, block: AggregateBlock, aggregate: Array
) -> None:
    """Copy the `aggregate` Jacobian of `block` to its place in the whole system's.

    That fills the rows of every scalar but the integrals, and of all that is reported but the
    statistics. Those others belong to the households.
    """
    scalars = [layout.slices[name].start for name in block.levels]
    n_reported = len(aggregate) - len(scalars)
    rows = [*scalars, *range(layout.size, layout.size + n_reported)]
    n_integrals = len(block.model.integrals)
    jacobian[np.ix_(rows[n_integrals:], [NOW, AHEAD], scalars)] = aggregate[n_integrals:]


def _basis_of_each_array(block: AggregateBlock, bases: Bases) -> dict[str, Coordinates]:
    """A basis for "v" and one for "g", or none for a model without households."""
    if block.choices is None:
        bases.check_fit(0, 0)
        return {}
    n_values = block.steady.v.size
    n_masses = block.steady.g.size
    bases.check_fit(n_values, n_masses)
    return {
        "v": bases.value or Basis.identity(n_values),
        "g": bases.distribution or Basis.zero_sum(n_masses),
    }


def _set_household_rows(
    jacobian: Array, layout: Layout, block: AggregateBlock, bases: Mapping[str, Coordinates]
) -> None:
    """The rows 0 = (what households make it) − x for v, g′ and each integral; then statistics."""
    index = np.arange(len(jacobian))
    own_rows = {name: index[layout.slices[name]] for name in ("v", "g", *block.model.integrals)}
    for name, rows in own_rows.items():
        jacobian[rows, AHEAD if name == "g" else NOW, rows] = -1.0
    statistics_rows = index[len(jacobian) - len(block.statistics) :]
    rows = np.concatenate([*own_rows.values(), statistics_rows])
    for (name, period), columns in _household_derivatives(block, bases).items():
        if not np.isfinite(columns).all():
            raise ModelError(f"the households' response to {name} is not finite")
        jacobian[rows, period, layout.slices[name]] += columns


def _household_derivatives(
    block: AggregateBlock, bases: Mapping[str, Coordinates]
) -> dict[tuple[str, int], Array]:
    """The derivatives of v, g′, the integrals and the statistics, by (variable, period)."""
    v, g = block.steady.v, block.steady.g
    levels = block.levels
    stationary = block.choose(v, levels, levels)

    def results(choices: Choices, g: Array, x: Any = levels, ahead: Any = levels) -> list[Array]:
        sums = np.array(block.sums(choices, g, x, ahead))
        return [choices.v.ravel(), choices.motion.forward(g).ravel(), sums]

    def slope(results_at: Callable[[float], list[Array]], step: float) -> Array:
        """A central difference, with v and g′ in the coordinates of their bases."""
        pairs = zip(results_at(step), results_at(-step), strict=True)
        dv, dg, sums = ((above - below) / (2 * step) for above, below in pairs)
        return np.concatenate([bases["v"].coefficients(dv), bases["g"].coefficients(dg), sums])

    def along_v(direction: Array) -> Array:
        step = STEP / np.abs(direction / v).max()
        return slope(lambda h: results(block.choose(v + h * direction, levels, levels), g), step)

    def along_g(direction: Array) -> Array:
        step = STEP / np.abs(direction).sum()
        return slope(lambda h: results(stationary, g + h * direction), step)

    def along_scalar(name: str, period: int) -> Array:
        def results_at(h: float) -> list[Array]:
            both = [levels, levels]
            both[period] = levels | {name: levels[name] + h}
            return results(block.choose(v, *both), g, *both)

        return slope(results_at, STEP * max(abs(levels[name]), 1))[:, None]

    def along_basis(name: str, along: Callable[[Array], Array]) -> Array:
        basis = bases[name]
        shape = block.steady[name].shape
        directions = ((basis @ unit).reshape(shape) for unit in np.eye(basis.size))
        return np.column_stack([along(direction) for direction in directions])

    columns = {(name, t): along_scalar(name, t) for name in levels for t in (NOW, AHEAD)}
    columns["v", AHEAD] = along_basis("v", along_v)
    columns["g", NOW] = along_basis("g", along_g)
    return columns
