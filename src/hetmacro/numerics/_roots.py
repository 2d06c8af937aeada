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
    """An x inside `bounds` with |excess(x)| ≤ `tolerance`. `excess` was last called at that x.

    The search walks downhill from `guess`, first by `step`, until the sign changes, and then
    uses Brent's method. It raises `NoEquilibriumError` if no such x turns up.
    """
    residuals: dict[float, float] = {}

    @cache
    def gap(x: float) -> float:
        residuals[x] = residual = float(excess(x))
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
    if gap(guess) == 0:
        return guess, guess
    behind, ahead = guess, _towards(guess, step, bounds)
    if gap(behind) * gap(ahead) > 0 and abs(gap(ahead)) > abs(gap(behind)):
        behind, ahead = ahead, behind
    for _ in range(MAX_BRACKET_STEPS):
        if gap(behind) * gap(ahead) <= 0:
            return behind, ahead
        # Overshoot the secant's root a little, and never take more than four times the last step.
        progress = 1 - gap(ahead) / gap(behind)
        growth = min(1.2 * (1 - progress) / progress, 4.0) if progress > 0 else 4.0
        behind, ahead = ahead, _towards(ahead, growth * (ahead - behind), bounds)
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
    """Unknowns at which every gap is within `tolerance`, by Broyden's method from rough `slopes`.

    `gaps(unknowns, accuracy)` was last called there. Far from the root it may be less accurate. No
    step moves an unknown by more than one, so they should be logs. Returns the new slopes too.
    """
    x, worst = guess, 1.0
    move = previous = 0 * guess
    for _ in range(MAX_BRENT_STEPS):
        accuracy = 1e-3 * min(max(tolerance, 1e-3 * worst**1.5), 1e-4)
        current = gaps(x, accuracy)
        logger.debug("%s: gaps %s at %s", what, current, x)
        if not np.isfinite(worst := float(np.abs(current).max())):
            break
        if worst <= tolerance and accuracy <= 1e-3 * tolerance:
            return x, slopes
        if move.any():
            slopes = slopes + np.outer(current - previous - slopes @ move, move) / (move @ move)
        move, previous = -np.linalg.lstsq(slopes, current)[0], current
        move /= max(np.abs(move).max(), 1.0)
        x = x + move
    raise NoEquilibriumError(
        f"no equilibrium found: {what} are left with a residual of {worst:.2e}; try other "
        "parameters or a wider asset grid",
        worst,
    )
