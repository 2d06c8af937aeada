"""Checks that an array of masses is still a distribution."""

import numpy as np

from hetmacro.errors import DistributionError, ModelWarning, warn_user
from hetmacro.typing import Array

MASS_TOLERANCE = 1e-8
MAX_NEGATIVE_MASS = 1e-4


def checked_distribution(g: Array, slack: float = MASS_TOLERANCE) -> Array:
    """The masses `g`, cleaned of rounding errors: none is negative, and they sum to one.

    Raises:
        DistributionError: if the negative mass, or the total's gap to one, exceeds `slack`.
    """
    negative = -g[g < 0].sum()
    total = g.sum()
    if not (negative <= slack and abs(total - 1) <= slack):
        raise DistributionError(
            f"the distribution has a total mass of {total:.10f} and a negative mass of "
            f"{negative:.1e}; check that no rate or probability of moving is negative, and that "
            "no household is lost or counted twice"
        )
    g = np.maximum(g, 0.0)
    return g / g.sum()


def check_masses_at_rest(name: str, g: Array) -> None:
    """Refuse a steady state's masses if some are negative, and warn unless they sum to one."""
    negative = -np.minimum(g, 0).sum()
    if not negative <= 1e-6 * np.abs(g).sum():
        raise DistributionError(
            f"{name} has a negative mass of {negative:.1e} in the steady state; check that no rate "
            "or probability of moving is negative"
        )
    if abs(g.sum() - 1) > 1e-6:
        warn_user(
            f"{name} has a total mass of {g.sum():.6g} in the steady state, so its integrals are "
            "not means; it should hold the mass at each node, not a density",
            ModelWarning,
        )


def check_moved_masses(g: Array, remedy: str) -> None:
    """Refuse the masses `g` after a time step, if more than a little of them is negative.

    Raises:
        DistributionError: with the `remedy` at the end of its message.
    """
    negative = -np.minimum(g, 0).sum()
    if not negative <= MAX_NEGATIVE_MASS:  # written so that NaN is refused too
        raise DistributionError(f"the distribution has a negative mass of {negative:.1e}; {remedy}")
