"""Covariance matrices of linear systems."""

import numpy as np

from hetmacro.errors import DeterminacyError
from hetmacro.typing import Array

MAX_DOUBLINGS = 40


def square_root(covariance: Array) -> Array:
    """An (n, rank) matrix R with R Rᵀ = covariance, which may be singular."""
    variances, directions = np.linalg.eigh(covariance)
    kept = variances > 1e-15 * variances[-1]
    return directions[:, kept] * np.sqrt(variances[kept])


def stationary_covariance(transition: Array, noise: Array) -> Array:
    """The Σ with Σ = G Σ Gᵀ + Q, for the transition G and the noise Q, both (n, n).

    This is eq. (16) of Bayer, Born and Luetticke (2020). Each step doubles the horizon over which
    the noise is summed, which is faster than SciPy's solver and never gives an indefinite Σ.
    """
    covariance = noise
    power = transition
    for _ in range(MAX_DOUBLINGS):
        covariance = covariance + power @ covariance @ power.T
        power = power @ power
        size = np.linalg.norm(power)
        if size < 1e-9:
            return covariance
        if size > 1e50:
            break
    raise DeterminacyError("the states have no stationary distribution: a root is not below one")
