"""Continuous-time Markov chains for idiosyncratic income."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from hetmacro.errors import InputError
from hetmacro.typing import Array


def checked_generator(rates: ArrayLike) -> Array:
    """`rates` as a (J, J) array, provided row i holds the rates at which state i is left."""
    generator = np.asarray(rates, dtype=float)
    if generator.ndim != 2 or len(generator) != generator.shape[1]:
        raise InputError(f"switching rates must be a square matrix, not of shape {generator.shape}")
    leaks = np.abs(generator.sum(axis=1)) > 1e-12 * np.abs(generator).max()
    if leaks.any() or not (generator[~np.eye(len(generator), dtype=bool)] >= 0).all():
        raise InputError(
            "switching rates must be non-negative off the diagonal, and each row must sum to zero; "
            f"the rows sum to {generator.sum(axis=1).tolist()}"
        )
    return generator


def stationary_probabilities(generator: Array) -> Array:
    """The π with π Q = 0 and Σ π = 1, for an irreducible generator Q of shape (J, J)."""
    return np.linalg.solve(generator.T + 1.0, np.ones(len(generator)))


def kronecker_sum(first: Array, second: Array) -> Array:
    """The generator of two independent chains. The second one's state varies fastest."""
    return np.kron(first, np.eye(len(second))) + np.kron(np.eye(len(first)), second)


@dataclass(frozen=True)
class JumpDrift:
    """dz = −β z dt + dJ (Ahn et al. 2017, eq. 38): at rate λ, z is drawn anew from N(0, σ²).

    The chain that approximates it has `n_nodes` nodes at `width` sign(u) |u|^`curvature`, for u
    evenly spaced on [−1, 1].
    """

    arrival_rate: float
    mean_reversion: float
    jump_sd: float
    n_nodes: int
    width: float
    curvature: float

    @property
    def nodes(self) -> Array:
        u = (2 * np.arange(self.n_nodes) - (self.n_nodes - 1)) / (self.n_nodes - 1)
        return self.width * np.sign(u) * np.abs(u) ** self.curvature

    @property
    def generator(self) -> Array:
        """Jumps land in the cell between midpoints; the drift steps one node towards zero."""
        z = self.nodes
        edges = np.concatenate([[-np.inf], (z[1:] + z[:-1]) / 2, [np.inf]])
        landing = np.diff(special.ndtr(edges / self.jump_sd))
        rates = np.tile(self.arrival_rate * landing, (len(z), 1))
        for node in np.flatnonzero(z):
            inward = node - int(np.sign(z[node]))
            rates[node, inward] += self.mean_reversion * abs(z[node] / (z[node] - z[inward]))
        return rates - np.diag(rates.sum(axis=1))
