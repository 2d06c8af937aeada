"""Reiter's method: linearising a discrete-time model in reduced coordinates.

Bayer and Luetticke (2018), section 2.6. The aggregate conditions have exact derivatives. The
household block runs compiled code, so its derivatives are central differences, taken along each
basis vector: the Jacobian of the whole grid is never formed.
"""

import dataclasses
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from hetmacro.core import Bases, Layout, Statistic, SteadyState
from hetmacro.discrete._aggregate_block import AggregateBlock, aggregate_block
from hetmacro.discrete._household_block import HouseholdBlock
from hetmacro.discrete._household_slopes import AHEAD, NOW
from hetmacro.discrete._model import DiscreteEquations
from hetmacro.discrete._system import DifferenceSystem
from hetmacro.numerics import Basis, Coordinates, check_dense_size, check_type
from hetmacro.typing import Array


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
    block = aggregate_block(model, steady, statistics)
    block.warn_of_oddities()
    return linearize_block(block, bases)


def linearize_block(block: AggregateBlock, bases: Bases) -> DifferenceSystem:
    """`linearize`, for a model whose steady state has been checked."""
    by_array = _basis_of_each_array(block, bases)
    layout = block.layout
    diagnostics: dict[str, Any] = {"method": bases.method}
    value_unit = 1.0
    if block.households:
        scale = block.households.value_scale.ravel()
        value_unit = float(np.sqrt(np.mean(by_array["v"].coefficients(scale) ** 2)))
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
    set_aggregate_rows(jacobian, layout, block, block.at_rest)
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
        value_unit=value_unit,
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
    if block.households is None:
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
        jacobian[rows, period, layout.slices[name]] += columns


def _household_derivatives(
    block: AggregateBlock, bases: Mapping[str, Coordinates]
) -> dict[tuple[str, int], Array]:
    """The derivatives of v, g′, the integrals and the statistics, by (variable, period)."""
    households, slopes = block.households, block.slopes
    assert households is not None
    assert slopes is not None

    def column(v: Array | None, g: Array, sums: Array) -> Array:
        """A response, with v and g′ in the coordinates of their bases."""
        of_v = np.zeros(bases["v"].size) if v is None else bases["v"].coefficients(v.ravel())
        return np.concatenate([of_v, bases["g"].coefficients(g.ravel()), sums])

    def directions(name: str) -> Iterator[Array]:
        basis = bases[name]
        return ((basis @ unit).reshape(block.steady[name].shape) for unit in np.eye(basis.size))

    columns = {key: column(*response)[:, None] for key, response in slopes.to_scalars.items()}
    columns["v", AHEAD] = np.column_stack([column(*slopes.to_values(v)) for v in directions("v")])
    masses = (_within_types(households, g) for g in directions("g"))
    columns["g", NOW] = np.column_stack([column(None, *slopes.to_masses(g)) for g in masses])
    return columns


def _within_types(households: HouseholdBlock, change: Array) -> Array:
    """A change in g, less whatever mass it moves between permanent types.

    No shock can move that mass, and it would never move back, which would leave a root at one.
    """
    types = households.types
    if len(types) == 1:
        return change
    g = households.steady.g.ravel()
    masses = types @ g
    shares = types @ change.ravel() / np.where(masses > 0, masses, np.inf)
    kept = change.ravel() * ((masses > 0) @ types)
    return (kept - shares @ types * g).reshape(change.shape)
