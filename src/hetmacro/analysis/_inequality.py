"""Cross-sectional statistics of a quantity x under masses g, which broadcast against each other.

All are plain NumPy that can be differentiated, so each can be an output or an added statistic.
The masses need not sum to one: pass `g * in_group` for a group.
"""

import numpy as np

from hetmacro.numerics import value_of
from hetmacro.typing import Numeric


def mean(x: Numeric, g: Numeric) -> Numeric:
    """Σ x g / Σ g."""
    return (x * g).sum() / g.sum()


def standard_deviation(x: Numeric, g: Numeric) -> Numeric:
    # Centring on a constant keeps the Jacobian sparse, and the subtraction below accurate.
    centred = x - mean(value_of(x), value_of(g))
    return np.sqrt(mean(centred**2, g) - mean(centred, g) ** 2)


def quantile(x: Numeric, g: Numeric, probability: float) -> Numeric:
    """The lowest x with this much mass at or below it. It moves with x, but in steps with g."""
    x = np.ravel(np.broadcast_to(x, np.shape(g)))
    order = np.argsort(value_of(x), kind="stable")
    below = np.cumsum(np.ravel(value_of(g))[order])
    return x[order[np.searchsorted(below, probability * below[-1])]]


def gini(x: Numeric, g: Numeric) -> Numeric:
    """The Gini coefficient, for increasing x and masses g of the same length."""
    share_below = (np.cumsum(g) - g / 2) / g.sum()
    return 2 * mean(x * share_below, g) / mean(x, g) - 1


def top_share(x: Numeric, g: Numeric, fraction: float) -> Numeric:
    """The share of Σ x g that the top `fraction` hold, splitting the node at the threshold."""
    threshold = value_of(quantile(x, g, 1 - fraction))
    return (mean(np.maximum(x - threshold, 0.0), g) + fraction * threshold) / mean(x, g)
