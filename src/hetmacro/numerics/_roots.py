"""Finding the price or quantity that clears a market."""

import logging
from collections.abc import Callable
from functools import cache

import numpy as np
import scipy  # loads scipy.optimize only if it is used

from hetmacro.errors import NoEquilibriumError
from hetmacro.typing import Array

MAX_BRACKET_STEPS = 40
MAX_BRENT_STEPS = 60
MAX_BROYDEN_STEPS = 60

logger = logging.getLogger(__name__)


def clear_market(
    excess: Callable[[float], float],
    guess: float,
    step: float,
    bounds: tuple[float, float] = (-np.inf, np.inf),
    *,
    tolerance: float = 1e-8,
    market: str = "the market",
) -> float:
    """Find the price or quantity at which a market clears.

    The search walks from `guess` in the direction in which the excess shrinks, until its sign
    changes. Brent's method then closes in on the root. It calls `excess` as rarely as it can, and
    last at the root, so whatever `excess` has stored on the way belongs to the equilibrium.

    Args:
        excess: excess supply or demand, as a function of the unknown.
        guess: where the search starts.
        step: its first step, of either sign. Later ones adapt.
        bounds: the search stays strictly between these.
        tolerance: the largest |excess| that counts as cleared.
        market: what to call the market in an error message.

    Returns:
        An x with |excess(x)| ≤ `tolerance`.

    Raises:
        NoEquilibriumError: if the excess keeps its sign, jumps across zero or is not finite.

    Example:
        >>> import hetmacro as hm
        >>> round(hm.clear_market(lambda price: price - 4 / price, guess=1, step=0.5), 6)
        2.0
    """
    residuals: dict[float, float] = {}

    @cache
    def gap(x: float) -> float:
        """The excess, or exactly zero within the tolerance, which stops Brent's method."""
        residual = float(excess(x))
        residuals[x] = residual
        logger.debug("%s: excess %.3e at %.10g", market, residual, x)
        if not np.isfinite(residual):
            raise NoEquilibriumError(f"no equilibrium: {market} has the residual {residual} at {x}")
        return 0.0 if abs(residual) <= tolerance else residual

    bracket = _bracket(gap, guess, step, bounds)
    if bracket and 0.0 not in map(gap, bracket):
        scipy.optimize.brentq(
            gap, *bracket, xtol=1e-300, rtol=1e-11, maxiter=MAX_BRENT_STEPS, disp=False
        )
    best = min(residuals, key=lambda x: abs(residuals[x]))
    if gap(best) == 0:
        return best
    if bracket:
        cause = "the excess jumps across zero there, so try a slightly different grid"
    else:
        cause = (
            f"the excess keeps its sign from {min(residuals):.6g} to {max(residuals):.6g}, "
            "so try other parameters or a wider asset grid"
        )
    raise NoEquilibriumError(
        f"no equilibrium found: {market} is closest to clearing at {best:.6g}, "
        f"with a residual of {residuals[best]:.2e}; {cause}",
        residuals[best],
    )


def _bracket(
    gap: Callable[[float], float], guess: float, step: float, bounds: tuple[float, float]
) -> tuple[float, float] | None:
    """Two points between which `gap` changes its sign, or None if the walk finds none."""
    if gap(guess) == 0:
        return guess, guess
    behind = guess
    ahead = _towards(guess, step, bounds)
    if gap(behind) * gap(ahead) > 0 and abs(gap(ahead)) > abs(gap(behind)):
        behind, ahead = ahead, behind
    for _ in range(MAX_BRACKET_STEPS):
        if gap(behind) * gap(ahead) <= 0:
            return behind, ahead
        # Overshoot the secant's root a little, and never take more than four times the last step.
        progress = 1 - gap(ahead) / gap(behind)
        growth = min(1.2 * (1 - progress) / progress, 4.0) if progress > 0 else 4.0
        next_step = growth * (ahead - behind)
        behind = ahead
        ahead = _towards(ahead, next_step, bounds)
        if abs(ahead - behind) <= 1e-6 * abs(step):
            break
    return (behind, ahead) if gap(behind) * gap(ahead) <= 0 else None


def _towards(x: float, step: float, bounds: tuple[float, float]) -> float:
    """x + step, but at most three quarters of the way to a bound."""
    low, high = bounds
    return float(np.clip(x + step, x + 0.75 * (low - x), x + 0.75 * (high - x)))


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
    move = np.zeros_like(guess)
    previous = np.zeros_like(guess)
    for _ in range(MAX_BROYDEN_STEPS):
        accuracy = 1e-3 * min(max(tolerance, 1e-3 * worst**1.5), 1e-4)
        current = gaps(x, accuracy)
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
