"""The stationary HJB and Kolmogorov forward equations, for any finite-difference household."""

import warnings
from collections.abc import Callable

import numpy as np

from hetmacro.errors import ConvergenceError, DistributionError, GridWarning, InputError
from hetmacro.households._inputs import as_floats, with_shape
from hetmacro.numerics import (
    NON_NEGATIVE,
    POSITIVE,
    AssetGrid,
    Generator,
    ShiftedSolver,
    checked_distribution,
    checked_number,
)
from hetmacro.typing import Array, Numeric

MAX_ITERATIONS = 200
# The shares of households, and of the asset, that may sit at a grid's top without a warning.
TOP_MASS_WARNING = 0.01
TOP_HOLDINGS_WARNING = 0.2


def solve_hjb(
    best_response: Callable[[Array], tuple[Numeric, Generator]],
    guess: Array,
    discount_rate: float,
    *,
    first_step: float = 1.0,
    tolerance: float = 1e-9,
) -> Array:
    """Solve the stationary HJB equation ρ v = u(v) + A(v) v (Ahn et al. 2017, eq. 13).

    It takes implicit steps back in time. They grow longer until they are policy iteration.

    Args:
        best_response: given v, it returns the flow utility u and the generator A of the best
            choices.
        guess: a first v that rises with wealth, of shape (income state, assets, ...). The value of
            consuming one's income for ever will do.
        discount_rate: ρ per quarter, including any death rate.
        first_step: the first step's length in quarters. Pass `np.inf` if the guess is close.
        tolerance: the largest error that may remain, as a share of the largest |v|.

    Returns:
        The value function, in the shape of `guess`.

    Raises:
        ConvergenceError: if the iteration does not settle, or leaves the finite numbers.

    Example:
        >>> import numpy as np
        >>> import hetmacro as hm
        >>> grid = hm.AssetGrid(np.linspace(0, 5, 50))
        >>> household = hm.OneAssetHousehold(grid, [[-0.5, 0.5], [0.1, -0.1]], risk_aversion=2)
        >>> income = np.array([[0.5], [1.0]]) + 0.01 * grid.levels
        >>> def best_response(v):
        ...     choices = household.choose(v, income)
        ...     return choices.utility, choices.generator
        >>> v = hm.solve_hjb(best_response, np.log(income) / 0.02, discount_rate=0.02)
        >>> float(household.choose(v, income).consumption[0, 0])  # The poorest eat their income.
        0.5
    """
    discount_rate = checked_number("discount_rate", discount_rate, POSITIVE)
    if not first_step > 0:
        raise InputError(f"first_step must be positive, not {first_step}")
    v = as_floats("guess", guess)
    inverse_step = 1 / first_step
    change = np.inf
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
        # A short step moves v little, so scale its update to that of an infinite step.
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
    """Solve the Kolmogorov forward equation 0 = Aᵀ g + ζ (newborns − g) for the masses g.

    Without deaths this is the second line of eq. (13) in Ahn et al. (2017).

    Args:
        generator: A, the motion of households over the grid.
        death_rate: ζ, per quarter.
        newborns: where those who replace the dead start, as masses that sum to one, in the shape
            of the grid. Only a positive death rate needs them.

    Returns:
        The mass of households at each node, in the shape of the grid. They sum to one.

    Raises:
        ConvergenceError: if the distribution does not settle.
        DistributionError: if the result has negative mass, or a total other than one.

    Example:
        Households drift down to the first node whatever their income.

        >>> import numpy as np
        >>> import hetmacro as hm
        >>> falling = hm.AssetGrid([0, 1]).move(-np.ones((2, 2)))
        >>> generator = hm.households.Generator(np.array([[-3, 3], [1, -1]]), (falling,))
        >>> hm.stationary_distribution(generator).round(6).tolist()
        [[0.25, 0.0], [0.75, 0.0]]
    """
    death_rate = checked_number("death_rate", death_rate, NON_NEGATIVE)
    shape = generator.moves[0].up.shape
    forward = generator.matrix().T
    if death_rate > 0:
        if newborns is None:
            raise DistributionError("a positive death rate needs a distribution of newborns")
        births = death_rate * with_shape("newborns", newborns, shape)
        g = ShiftedSolver(forward, death_rate, shape[0]).solve(births, tolerance=1e-12)
        return checked_distribution(g)

    # Inverse iteration: each solve lets ten million quarters pass.
    solver = ShiftedSolver(forward, 1e-7, shape[0])
    g = np.full(shape, 1 / np.prod(shape))
    change = np.inf
    for _ in range(MAX_ITERATIONS):
        previous = g
        g = solver.solve(previous, tolerance=1e-8)
        g /= g.sum()
        change = np.abs(g - previous).sum()
        if change <= 1e-10:
            return checked_distribution(g)
    raise ConvergenceError(
        f"the distribution still moves by {change:.1e}; check that the income process mixes", change
    )


def warn_if_piled_up(g: Array, grid: AssetGrid, remedy: str) -> None:
    """Give a `GridWarning` if the top of a grid holds households back.

    That is when its last node has over 1% of households, or over 20% of the asset. Whatever they
    would save beyond it is lost. Call this at the end of a model's `steady_state`.

    Args:
        g: the mass of households at each node.
        grid: the asset's grid, which says on which axis of `g` it lies.
        remedy: what the user should do, such as "raise max_assets". It ends the message.
    """
    g = as_floats("g", g)
    if g.ndim <= grid.axis or g.shape[grid.axis] != len(grid.nodes):
        raise InputError(
            f"g must have the grid's {len(grid.nodes)} nodes on axis {grid.axis}, "
            f"but its shape is {g.shape}"
        )
    masses = np.moveaxis(g, grid.axis, 0).reshape(len(grid.nodes), -1).sum(axis=1)
    holdings = masses * np.abs(grid.nodes)
    if masses[-1] > TOP_MASS_WARNING or holdings[-1] > TOP_HOLDINGS_WARNING * holdings.sum():
        message = (
            f"{masses[-1]:.1%} of households sit at the grid's top, {grid.nodes[-1]:g}, with "
            f"{holdings[-1] / holdings.sum():.0%} of the asset; {remedy}"
        )
        warnings.warn(message, GridWarning, stacklevel=3)
