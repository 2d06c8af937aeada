"""Finding the price or quantity that clears a market."""

import logging
from collections.abc import Callable

import numpy as np
import scipy  # loads scipy.optimize only if it is used

from hetmacro.errors import HetmacroError, NoEquilibriumError

MAX_BRACKET_STEPS = 40
MAX_BRENT_STEPS = 80
MAX_FAILED_TRIALS = 10
# An excess that never gets this large is in small units, and the tolerance shrinks with it.
SMALL_EXCESS = 0.01
# A sign change is a root, and no jump, if it leaves at most this share of the excess a step away.
NOISE = 1e-5
EPSILON = float(np.finfo(float).eps)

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
    changes, and failing that in the other. It steps back from a point where `excess` is not finite
    or raises one of the toolbox's errors. Brent's method then closes in on the root. It calls
    `excess` as rarely as it can, and last at the root, so whatever `excess` has stored on the way
    belongs to the equilibrium.

    Args:
        excess: excess supply or demand, as a function of the unknown.
        guess: where the search starts.
        step: its first step, of either sign. Later ones adapt.
        bounds: the search stays strictly between these.
        tolerance: the largest |excess| that counts as cleared. If the excess is in such small units
            that it stays below 0.01, the tolerance shrinks in proportion.
        market: what to call the market in an error message.

    Returns:
        An x with |excess(x)| ≤ `tolerance`. If rounding or an inner loop makes `excess` noisier
        than that, an x where its sign changes and at most 1e-5 of its size a step away is left.

    Raises:
        NoEquilibriumError: if the excess keeps its sign, jumps across zero or is not finite.

    Example:
        >>> import hetmacro as hm
        >>> round(hm.clear_market(lambda price: price - 4 / price, guess=1, step=0.5), 6)
        2.0
    """
    search = _Search(excess, step, bounds, tolerance, market)
    bracket = search.bracket(guess)
    if bracket is None:
        raise search.refusal(search.why_no_sign_change())
    if 0.0 not in map(search.gap, bracket):
        # A steep excess needs every digit of x.
        digits = {"xtol": EPSILON * abs(step), "rtol": 4 * EPSILON}
        scipy.optimize.brentq(search.gap, *bracket, **digits, maxiter=MAX_BRENT_STEPS, disp=False)

    root = search.closest
    if search.gap(root) != 0 and not search.is_noise(root):
        raise search.refusal(
            "the excess jumps across zero there, so try a slightly different grid, or a tighter "
            "tolerance in any loop inside it"
        )
    if root != search.latest:
        excess(root)
    return root


class _Search:
    """What is known so far about one market's excess.

    Attributes:
        residuals: the excess at each x where it could be computed.
        failures: the error at each x where it could not.
        latest: the x of the last call.
    """

    def __init__(
        self,
        excess: Callable[[float], float],
        step: float,
        bounds: tuple[float, float],
        tolerance: float,
        market: str,
    ) -> None:
        self._excess = excess
        self._step = step
        self._bounds = bounds
        self._tolerance = tolerance
        self._market = market
        self.residuals: dict[float, float] = {}
        self.failures: dict[float, Exception] = {}
        self.latest = np.nan

    @property
    def closest(self) -> float:
        """The x with the smallest excess so far."""
        return min(self.residuals, key=lambda x: abs(self.residuals[x]))

    def gap(self, x: float) -> float:
        """The excess, or exactly zero within the tolerance, which stops Brent's method."""
        if x not in self.residuals:
            self.latest = x
            residual = float(self._excess(x))
            logger.debug("%s: excess %.3e at %.10g", self._market, residual, x)
            if not np.isfinite(residual):
                raise NoEquilibriumError(
                    f"no equilibrium: {self._market} has the residual {residual} at {x}"
                )
            self.residuals[x] = residual
        largest = max(map(abs, self.residuals.values()))
        tolerance = self._tolerance * min(largest / SMALL_EXCESS, 1.0)
        return 0.0 if abs(self.residuals[x]) <= tolerance else self.residuals[x]

    def is_noise(self, root: float) -> bool:
        """Whether what is left at a sign change is negligible beside the excess a step away."""
        distances = {x: abs((x - root) / self._step) for x in self.residuals if x != root}
        away = [x for x, distance in distances.items() if distance >= 0.5]
        nearest = min(away, key=distances.__getitem__) if away else next(iter(distances))
        size = abs(self.residuals[nearest])
        allowed = max(NOISE * size, min(self._tolerance, SMALL_EXCESS * size))
        return abs(self.residuals[root]) <= allowed

    def bracket(self, guess: float) -> tuple[float, float] | None:
        """Two points between which the excess changes its sign, or None if no walk finds any."""
        if self.gap(guess) == 0:
            return guess, guess
        second = self._advance(guess, self._step)
        if second is None:
            second = self._advance(guess, -self._step)
        if second is None:
            return None
        worse, better = sorted((guess, second), key=lambda x: -abs(self.residuals[x]))
        return self._walk(worse, better) or self._walk(better, worse)

    def _walk(self, behind: float, ahead: float) -> tuple[float, float] | None:
        """Go on from `behind` through `ahead`, until the sign changes."""
        for _ in range(MAX_BRACKET_STEPS):
            if np.sign(self.gap(behind)) * np.sign(self.gap(ahead)) <= 0:
                return behind, ahead
            if abs(ahead - behind) <= 1e-6 * abs(self._step):
                break
            # Overshoot the secant's root a little, and never take over four times the last step.
            progress = 1 - self.gap(ahead) / self.gap(behind)
            growth = min(1.2 * (1 - progress) / progress, 4.0) if progress > 0 else 4.0
            further = self._advance(ahead, growth * (ahead - behind))
            if further is None:
                break
            behind, ahead = ahead, further
        return None

    def _advance(self, x: float, step: float) -> float | None:
        """x + step or a nearer point, at which the excess can be computed. None if none is found.

        It lies at most three quarters of the way to a bound, and half the way to a failure.
        """
        limit = self._bounds[int(step > 0)]
        while True:
            failed = [abs(other - x) for other in self.failures if (other > x) == (step > 0)]
            if len(failed) >= MAX_FAILED_TRIALS:
                return None
            length = min(abs(step), 0.75 * abs(limit - x), 0.5 * min(failed, default=np.inf))
            trial = float(x + np.sign(step) * length)
            if trial == x:
                return None
            try:
                self.gap(trial)
            except (HetmacroError, ArithmeticError) as error:
                self.failures[trial] = error
            else:
                return trial

    def why_no_sign_change(self) -> str:
        """The range that was searched, what ended it, and the remedy."""
        low, high = min(self.residuals), max(self.residuals)
        searched = f"the excess keeps its sign from {low:.6g} to {high:.6g}"
        if not self.failures:
            return f"{searched}, so try other parameters or a wider asset grid"
        obstacle = min(self.failures, key=lambda x: abs(x - self.closest))
        return f"{searched}, and cannot be computed at {obstacle:.6g}: {self.failures[obstacle]}"

    def refusal(self, cause: str) -> NoEquilibriumError:
        """The error that says how near the market came to clearing, and why no nearer."""
        residual = self.residuals[self.closest]
        return NoEquilibriumError(
            f"no equilibrium found: {self._market} is closest to clearing at {self.closest:.6g}, "
            f"with a residual of {residual:.2e}; {cause}",
            residual,
        )
