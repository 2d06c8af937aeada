"""Raising a large array to a power, which is most of the cost of a household's step."""

import numpy as np

from hetmacro.typing import Array


def power_of(x: Array, exponent: float) -> Array:
    """x ** exponent, by squares or square roots where that is much faster.

    The exponents ±1, ±4 and ±1/4 come from the usual degrees of risk aversion. At an exponent of
    one the result is `x` itself, not a copy.
    """
    if abs(exponent) == 4:
        x = np.square(np.square(x))
    elif abs(exponent) == 0.25:
        x = np.sqrt(np.sqrt(x))
    elif abs(exponent) != 1:
        return x**exponent
    return x if exponent > 0 else 1 / x
