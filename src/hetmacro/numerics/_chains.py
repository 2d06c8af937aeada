"""Discrete-time Markov chains for log y′ = ρ log y + ε, in units of its standard deviation."""

from functools import lru_cache

import numpy as np
from scipy import special

from hetmacro.typing import Array

TAIL, QUADRATURE_NODES = 9.0, 200


def rouwenhorst(n: int, persistence: float) -> tuple[Array, Array]:
    """Nodes and the transition matrix: the number of n − 1 persistent coins that show heads."""
    stay = (1 + persistence) / 2
    heads, tails = (
        np.polynomial.Polynomial([1 - stay, stay]),
        np.polynomial.Polynomial([stay, 1 - stay]),
    )
    rows = [(heads**count * tails ** (n - 1 - count)).coef for count in range(n)]
    return np.sqrt(n - 1) * np.linspace(-1, 1, n), np.array(rows)


@lru_cache(maxsize=16)
def equal_bins(n: int, persistence: float, log_variance: float = 0.0) -> tuple[Array, Array]:
    """The means of n equally likely bins of a normal, and the chances of moving between them.

    `log_variance` scales the innovation's variance by its exponential, and leaves the bins alone.
    """
    edges = special.ndtri(np.linspace(0, 1, n + 1))
    means = -n * np.diff(np.exp(-(edges**2) / 2)) / np.sqrt(2 * np.pi)
    finite = np.clip(edges, -TAIL, TAIL)
    points, weights = special.roots_legendre(QUADRATURE_NODES)
    y = finite[:-1, None] + np.diff(finite)[:, None] * (points + 1) / 2
    sd = np.sqrt((1 - persistence**2) * np.exp(log_variance))
    landing = np.diff(special.ndtr((edges - persistence * y[..., None]) / sd))
    rows = np.einsum("iq,iqj->ij", weights * np.exp(-(y**2) / 2), landing)
    return means, rows / rows.sum(axis=1, keepdims=True)
