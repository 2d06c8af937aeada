"""Solution methods in discrete time."""

from collections.abc import Callable
from typing import Any

from hetmacro._errors import InputError
from hetmacro._parameters import checked_number
from hetmacro._solution import Solution
from hetmacro.reduction._copula import copula_basis
from hetmacro.reduction._cosines import largest_cosines
from hetmacro.reduction._projection import Basis, check_dense_size
from hetmacro.solvers._aggregate_block import AggregateBlock
from hetmacro.solvers._difference_system import DifferenceSystem, linearize_discrete
from hetmacro.solvers._discrete import solve_difference_system
from hetmacro.solvers._recursive import RecursiveSolution

NO_HOUSEHOLDS = "this model has no households to compress; use the method 'full'"


def full_system(block: AggregateBlock) -> DifferenceSystem:
    bases: dict[str, Any] = {}
    if block.choices:
        bases = {"v": Basis.identity(block.steady.v.size), "g": Basis.zero_sum(block.steady.g.size)}
    return linearize_discrete(block, bases, method="full")


def compressed_system(
    block: AggregateBlock,
    energy: float | None = None,
    n_coefficients: int | None = None,
    n_copula: int = 0,
) -> DifferenceSystem:
    """Steps 2 and 3 of Algorithm 1 in Bayer and Luetticke (2018)."""
    if not block.choices:
        raise InputError(NO_HOUSEHOLDS)
    energy = checked_number("energy", block.model.energy if energy is None else energy, "(0, 1]")
    if n_coefficients is not None:
        n_coefficients = checked_number("n_coefficients", n_coefficients, "[1, inf)", whole=True)
    n_copula = checked_number("n_copula", n_copula, "[0, inf)", whole=True)
    v, g = block.steady.v, block.steady.g
    check_dense_size(min(n_copula, g.size))
    bases = {
        "v": largest_cosines(v, g.ndim, energy, n_coefficients),
        "g": copula_basis(g, n_copula),
    }
    return linearize_discrete(block, bases, method="dct-copula")


def snapshot_system(block: AggregateBlock, tolerance: float = 1e-3) -> DifferenceSystem:
    from hetmacro.reduction._snapshots import snapshot_bases

    tolerance = checked_number("tolerance", tolerance, "[1e-6, 1)")
    if not block.choices:
        raise InputError(NO_HOUSEHOLDS)
    bases = snapshot_bases(block, block.choices, tolerance)
    return linearize_discrete(block, bases, method="snapshots")


def balanced_system(block: AggregateBlock, tolerance: float = 1e-4) -> DifferenceSystem:
    from hetmacro.reduction._equilibrium_balance import reduced_again

    tolerance = checked_number("tolerance", tolerance, "[1e-8, 1)")
    return reduced_again(snapshot_system(block, max(min(10 * tolerance, 1e-3), 1e-6)), tolerance)


def _snapshots(
    block: AggregateBlock, *, tolerance: float = 1e-3, solver: str = "klein"
) -> RecursiveSolution:
    return solve_difference_system(snapshot_system(block, tolerance), solver)


def _balanced_truncation(
    block: AggregateBlock, *, tolerance: float = 1e-4, solver: str = "klein"
) -> RecursiveSolution:
    return solve_difference_system(balanced_system(block, tolerance), solver)


def _full(block: AggregateBlock, *, solver: str = "klein") -> RecursiveSolution:
    return solve_difference_system(full_system(block), solver)


def _dct_copula(
    block: AggregateBlock,
    *,
    energy: float | None = None,
    n_coefficients: int | None = None,
    n_copula: int = 0,
    solver: str = "klein",
) -> RecursiveSolution:
    return solve_difference_system(
        compressed_system(block, energy, n_coefficients, n_copula), solver
    )


def _sequence_space(block: AggregateBlock, *, n_dates: int | None = None) -> Solution:
    from hetmacro.solvers._moving_average import from_jacobians

    return from_jacobians(block, n_dates)


def _mit_shock(
    block: AggregateBlock,
    *,
    n_dates: int | None = None,
    size: float = 0.001,
    solver: str = "newton",
) -> Solution:
    from hetmacro.solvers._moving_average import from_transitions

    return from_transitions(block, n_dates, size, solver)


def _second_order(block: AggregateBlock) -> Solution:
    from hetmacro.solvers._second_order import second_order

    if block.choices:
        raise InputError("the second-order method is for models without a household block")
    return second_order(block, _full(block))


# The methods that give a state space, by the system that they solve
SYSTEMS: dict[str, Callable[..., DifferenceSystem]] = {
    "dct-copula": compressed_system,
    "snapshots": snapshot_system,
    "balanced-truncation": balanced_system,
    "full": full_system,
}
METHODS: dict[str, Callable[..., Solution]] = {
    "dct-copula": _dct_copula,
    "snapshots": _snapshots,
    "balanced-truncation": _balanced_truncation,
    "full": _full,
    "sequence-space": _sequence_space,
    "mit-shock": _mit_shock,
    "second-order": _second_order,
}
