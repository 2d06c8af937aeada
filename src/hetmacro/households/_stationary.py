"""The stationary HJB and Kolmogorov forward equations, for any finite-difference household."""

import warnings
from collections.abc import Callable

import numpy as np

from hetmacro.errors import ConvergenceError, DistributionError, GridWarning
from hetmacro.numerics import AssetGrid, Generator, ShiftedSolver, checked_distribution
from hetmacro.typing import Array, Numeric

MAX_ITERATIONS = 200
TOP_MASS_WARNING, TOP_HOLDINGS_WARNING = 0.01, 0.2


def solve_hjb(
    best_response: Callable[[Array], tuple[Numeric, Generator]],
    guess: Array,
    discount_rate: float,
    *,
    first_step: float = 1.0,
    tolerance: float = 1e-9,
) -> Array:
    """The v with ρ v = u(v) + A(v) v (Ahn et al. 2017, eq. 13), in the shape of `guess`.

    `best_response(v)` returns the flow utility u and the generator A. Implicit time steps grow
    from `first_step` until they are policy iteration; pass `np.inf` for a guess that is close.
    """
    v, inverse_step, change = guess, 1 / first_step, np.inf
    for _ in range(MAX_ITERATIONS):
        flow, generator = best_response(v)
        residual = flow + generator.expected_change(v) - discount_rate * v
        if not np.isfinite(residual).all():
            raise ConvergenceError(
                "the HJB equation is not finite; check that income is positive at every node"
            )
        solver = ShiftedSolver(generator.matrix(), discount_rate + inverse_step, len(v))
        update = solver.solve(residual, tolerance=1e-3)
        # A value that falls with wealth sets off consumption spikes that take dozens of
        # iterations to die down. A shorter time step avoids them.
        if inverse_step < 1 and (np.diff(v + update, axis=1) < 0).any():
            inverse_step = max(5 * inverse_step, discount_rate)
            continue
        v = v + update
        change = np.abs(update).max() * (1 + inverse_step / discount_rate) / np.abs(v).max()
        if change <= tolerance:
            return v
        inverse_step *= 0.3
    raise ConvergenceError(
        f"the HJB iteration still changes v by a relative {change:.1e} after {MAX_ITERATIONS} "
        "steps; try a smoother grid or a better guess",
        change,
    )


def stationary_distribution(
    generator: Generator, death_rate: float = 0.0, newborns: Array | None = None
) -> Array:
    """The masses g with 0 = Aᵀ g + ζ (newborns − g), in the shape of the grid.

    Without deaths this is the second line of eq. (13) in Ahn et al. (2017), and Σ g = 1.
    """
    shape = generator.moves[0].up.shape
    forward = generator.matrix().T
    if death_rate > 0:
        if newborns is None:
            raise DistributionError("a positive death rate needs a distribution of newborns")
        g = ShiftedSolver(forward, death_rate, shape[0]).solve(death_rate * newborns, 1e-12)
        return checked_distribution(g)

    # Inverse iteration: each solve lets ten million quarters pass.
    solver = ShiftedSolver(forward, 1e-7, shape[0])
    g, change = np.full(shape, 1 / np.prod(shape)), np.inf
    for _ in range(MAX_ITERATIONS):
        previous, g = g, solver.solve(g, tolerance=1e-8)
        g /= g.sum()
        change = np.abs(g - previous).sum()
        if change <= 1e-10:
            return checked_distribution(g)
    raise ConvergenceError(
        f"the distribution still moves by {change:.1e}; check that the income process mixes", change
    )


def warn_if_piled_up(g: Array, grid: AssetGrid, remedy: str) -> None:
    """Warn when the top of `grid` constrains more than a sliver of households, or of the asset."""
    masses = np.moveaxis(g, grid.axis, 0).reshape(len(grid.nodes), -1).sum(axis=1)
    holdings = masses * np.abs(grid.nodes)
    if masses[-1] > TOP_MASS_WARNING or holdings[-1] > TOP_HOLDINGS_WARNING * holdings.sum():
        message = (
            f"{masses[-1]:.1%} of households sit at the grid's top, {grid.nodes[-1]:g}, with "
            f"{holdings[-1] / holdings.sum():.0%} of the asset; {remedy}"
        )
        warnings.warn(message, GridWarning, stacklevel=3)
