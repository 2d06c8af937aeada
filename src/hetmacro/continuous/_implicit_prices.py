"""Market-clearing conditions that lack their price, such as a fixed supply of bonds.

Such a condition cannot be solved for the price. Its time derivative usually can.
"""

import numpy as np
from scipy import linalg, sparse

from hetmacro.core import Layout
from hetmacro.errors import ModelError
from hetmacro.typing import Array, Matrix

RANK_TOLERANCE = 1e-11
MAX_DIFFERENTIATIONS = 3


def with_explicit_prices(matrix: Matrix, layout: Layout) -> Matrix:
    """The system's matrix, with its static rows differentiated until they contain their prices.

    A condition 0 = e on predetermined variables, such as B − B* for a fixed bond supply, becomes
    de/dt = −e, since de/dt = 0 alone would leave a root at zero. One on forward-looking variables
    becomes E[de]/dt = +e, whose only bounded solution jumps to e = 0.
    """
    n = layout.n_dynamic
    first_shock = n - len(layout.shocks)
    dynamics = matrix[:n]
    statics = matrix[n:].toarray()
    for _ in range(MAX_DIFFERENTIATIONS + 1):
        statics, n_explicit = _price_free_rows_last(statics, n)
        if n_explicit == len(statics):
            return sparse.vstack([dynamics, sparse.csr_array(statics)], format="csr")
        for row in statics[n_explicit:]:
            row[n:] = 0.0
            can_jump = row[: layout.n_forward].any()
            if not can_jump and row[first_shock:n].any():
                raise ModelError(
                    "a market-clearing condition ties predetermined variables to a shock, so it "
                    "cannot hold on impact; let a price or a forward-looking variable enter it"
                )
            rate_of_change = row[:n] @ dynamics
            row[:] = rate_of_change - row if can_jump else rate_of_change + row
    raise ModelError(
        f"the residuals do not determine the static variables {', '.join(layout.static)}; "
        "check for a repeated condition, or a price that enters no equation"
    )


def has_implicit_price(clearing: Array, layout: Layout) -> bool:
    """Whether the market-clearing conditions, as the model wrote them, lack some price."""
    _, n_explicit = _price_free_rows_last(clearing.copy(), layout.n_dynamic)
    return n_explicit < len(clearing)


def _price_free_rows_last(rows: Array, n: int) -> tuple[Array, int]:
    """Combine conditions so that the last ones lack the prices x[n:]. Also count the others."""
    if not len(rows):
        return rows, 0
    # Rescaled, so that the units of a price or of a condition do not decide the rank.
    on_prices = rows[:, n:] / _ones_for_zeros(np.abs(rows[:, n:]).max(axis=0))
    row_scale = _ones_for_zeros(np.abs(on_prices).max(axis=1))[:, None]
    on_prices = on_prices / row_scale
    _, triangle, order = linalg.qr(on_prices.T, pivoting=True)
    rank = int((np.abs(np.diag(triangle)) > RANK_TOLERANCE).sum())
    if rank == len(rows):
        return rows, rank

    ordered = (rows / row_scale)[order]
    with_prices = ordered[:rank]
    others = ordered[rank:]
    weights = np.linalg.solve(triangle[:rank, :rank], triangle[:rank, rank:]).T
    terms = np.abs(others) + np.abs(weights) @ np.abs(with_prices)
    others -= weights @ with_prices
    others[np.abs(others) <= RANK_TOLERANCE * terms] = 0.0  # what only rounding has left
    return ordered, rank


def _ones_for_zeros(scale: Array) -> Array:
    return np.where(scale > 0, scale, 1.0)
