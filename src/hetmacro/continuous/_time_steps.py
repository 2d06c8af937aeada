"""The dates of a transition, and time derivatives on them by second-order backward differences."""

import numpy as np
from scipy import sparse

from hetmacro.typing import Array, Matrix

FIRST_STEP = 0.002
LAST_DATE = 800.0


def growing_dates(n: int) -> Array:
    """0, then n dates. An implicit price is undefined at 0 itself, so the first step is tiny."""
    offset = 0.5
    return np.append(0.0, np.geomspace(offset + FIRST_STEP, offset + LAST_DATE, n) - offset)


def time_derivatives(dates: Array) -> tuple[Matrix, Matrix]:
    """Sparse matrices D with D x ≈ dx/dt: one from earlier dates, and one from later dates.

    The first suits predetermined variables, and the second forward-looking ones.
    """
    return _differences(dates), _differences(dates[::-1])[::-1, ::-1]


def _differences(dates: Array) -> Matrix:
    """D with (D x)[k] ≈ dx/dt at date k, from that date and the two before. Row 0 is empty."""
    steps = np.diff(dates)
    growth = np.append(0.0, steps[1:] / steps[:-1])
    growth[growth > 2] = 0.0  # An abrupt change of step would make the formula unstable.
    on_own = (1 + 2 * growth) / (1 + growth) / steps
    on_second = growth**2 / (1 + growth) / steps
    diagonals = [np.append(0.0, on_own), -on_own - on_second, on_second[1:]]
    return sparse.diags_array(diagonals, offsets=[0, -1, -2], format="csr")
