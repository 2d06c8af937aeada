"""Clearing several markets at once."""

import logging
from collections.abc import Callable

import numpy as np

from hetmacro.errors import ConvergenceError, NoEquilibriumError
from hetmacro.typing import Array

MAX_BROYDEN_STEPS = 60
MAX_RETREATS = 5

logger = logging.getLogger(__name__)


def solve_markets(
    gaps: Callable[[Array, float], Array], guess: Array, slopes: Array, tolerance: float, what: str
) -> tuple[Array, Array]:
    """Clear several markets at once, by Broyden's method.

    Args:
        gaps: `gaps(unknowns, accuracy)` gives each market's excess. It need only be that accurate,
            which saves time far from the root. It is called last at the root.
        guess: the first unknowns. No step moves one by more than 1, so they should be logs.
        slopes: a rough Jacobian of the gaps (rows) with respect to the unknowns (columns).
        tolerance: the largest |gap| that counts as cleared.
        what: what to call the markets in an error message.

    Returns:
        The unknowns, and the updated slopes, which suit a similar problem.
    """
    x = guess
    worst = 1.0
    retreats = 0
    move = np.zeros_like(guess)
    previous = np.zeros_like(guess)
    for _ in range(MAX_BROYDEN_STEPS):
        accuracy = 1e-3 * min(max(tolerance, 1e-3 * worst**1.5), 1e-4)
        try:
            current = gaps(x, accuracy)
        except ConvergenceError:
            if not move.any() or retreats >= MAX_RETREATS:
                raise
            current = np.full_like(guess, np.nan)
        if not np.isfinite(current).all() and move.any():  # Take half of the last move back.
            retreats += 1
            move /= 2
            x = x - move
            continue
        logger.debug("%s: gaps %s at %s", what, current, x)
        worst = float(np.abs(current).max())
        if not np.isfinite(worst):
            break
        if worst <= tolerance and accuracy <= 1e-3 * tolerance:
            return x, slopes
        if move.any():
            surprise = current - previous - slopes @ move
            slopes = slopes + np.outer(surprise, move) / (move @ move)
        previous = current
        move = -np.linalg.lstsq(slopes, current)[0]
        move /= max(np.abs(move).max(), 1.0)
        x = x + move
    raise NoEquilibriumError(
        f"no equilibrium found: {what} are left with a residual of {worst:.2e}; try other "
        "parameters or a wider asset grid",
        worst,
    )
