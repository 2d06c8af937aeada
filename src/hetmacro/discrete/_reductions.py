"""The methods that give a state space, by name. To add one, write its function and list it here."""

from collections.abc import Callable, Mapping
from typing import Any

from hetmacro.core import Bases, Statistic, SteadyState, check_method
from hetmacro.discrete._aggregate_block import AggregateBlock, aggregate_block
from hetmacro.discrete._balanced import TOLERANCES, balance
from hetmacro.discrete._copula import copula_basis
from hetmacro.discrete._cosines import cosine_basis
from hetmacro.discrete._derivatives import linearize_block
from hetmacro.discrete._model import DiscreteEquations, check_model
from hetmacro.discrete._refinement import stable_snapshots
from hetmacro.discrete._snapshots import snapshot_bases
from hetmacro.discrete._system import DifferenceSystem
from hetmacro.errors import InputError
from hetmacro.numerics import checked_number


def full(block: AggregateBlock) -> Bases:
    """Every node."""
    return Bases(method="full")


def dct_copula(
    block: AggregateBlock,
    *,
    energy: float | None = None,
    n_coefficients: int | None = None,
    n_copula: int = 0,
) -> Bases:
    """Steps 2 and 3 of Algorithm 1 in Bayer and Luetticke (2018)."""
    _check_has_households(block)
    energy = block.model.energy if energy is None else energy
    if n_coefficients is not None:
        n_coefficients = checked_number("n_coefficients", n_coefficients, "[1, inf)", whole=True)
    n_copula = checked_number("n_copula", n_copula, "[0, inf)", whole=True)
    v, g = block.steady.v, block.steady.g
    return Bases(
        value=cosine_basis(v, g.ndim, energy, n_coefficients),
        distribution=copula_basis(g, n_copula),
        method="dct-copula",
    )


def snapshots(block: AggregateBlock, *, tolerance: float = 1e-3) -> Bases:
    """The leading directions of the households' own responses."""
    tolerance = checked_number("tolerance", tolerance, "[1e-6, 1)")
    _check_has_households(block)
    return snapshot_bases(block, tolerance)


def balanced_truncation(block: AggregateBlock, *, tolerance: float = 1e-4) -> DifferenceSystem:
    """Snapshots, and then a second reduction."""
    tolerance = checked_number("tolerance", tolerance, TOLERANCES)
    first_tolerance = max(min(10 * tolerance, 1e-3), 1e-6)
    _check_has_households(block)
    first, _ = stable_snapshots(block, first_tolerance, "klein")
    return balance(first, tolerance)


# Each takes the model at its steady state. Its keyword-only arguments are the method's options. It
# returns bases, or the system itself if it has to linearise in order to find them.
REDUCTIONS: dict[str, Callable[..., Bases | DifferenceSystem]] = {
    "dct-copula": dct_copula,
    "full": full,
    "snapshots": snapshots,
    "balanced-truncation": balanced_truncation,
}


def reduced_system(
    block: AggregateBlock, method: str, options: Mapping[str, Any]
) -> DifferenceSystem:
    """The linear system of one of the `REDUCTIONS`. The option `solver` is left to the solver."""
    own_options = {name: value for name, value in options.items() if name != "solver"}
    found = REDUCTIONS[method](block, **own_options)
    return linearize_block(block, found) if isinstance(found, Bases) else found


def choose_bases(
    model: DiscreteEquations,
    steady: SteadyState | None = None,
    method: str | None = None,
    statistics: Mapping[str, Statistic] | None = None,
    **options: Any,
) -> Bases:
    """Find the coordinates in which one of the model's methods solves it.

    Args:
        model: a `DiscreteTimeModel`.
        steady: its steady state, which is computed if it is not given.
        method: one of the model's `methods` that gives a state space; the first such by default.
        statistics: further scalars that the bases must track, as in `Model.solve`.
        **options: the method's own, as in `Model.solve`.

    Returns:
        The bases for v and g, for `linearize`.

    Example:
        >>> import hetmacro as hm
        >>> model = hm.model_named("ks-discrete", n_assets=40)
        >>> steady = model.steady_state()
        >>> hm.discrete.choose_bases(model, steady, "dct-copula").distribution
        <Basis of 40 directions on 80 nodes>
    """
    check_model(model)
    suitable = [name for name in model.methods if name in REDUCTIONS]
    method = method or next(iter(suitable), "full")
    check_method(model, method, options)
    if method not in suitable:
        raise InputError(f"the method {method} has no bases; choose {', '.join(suitable)}")
    if "solver" in options or "check" in options:
        raise InputError("solver and check belong to the stages hetmacro.discrete.solve and check")
    found = REDUCTIONS[method](aggregate_block(model, steady, statistics), **options)
    return found if isinstance(found, Bases) else Bases(found.bases["v"], found.bases["g"], method)


def _check_has_households(block: AggregateBlock) -> None:
    if block.households is None:
        raise InputError("this model has no households to compress; use the method 'full'")
