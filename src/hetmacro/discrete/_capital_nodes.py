"""The levels of aggregate capital at which the Krusell-Smith algorithm solves for the policy.

Each kind of nodes says what weight every node gets at other levels of capital.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial import chebyshev

from hetmacro.typing import Array

N_NODES = 7
POWERS = np.arange(N_NODES)
POSITIONS = chebyshev.chebpts2(N_NODES)  # from −1 to 1
TO_COEFFICIENTS = np.linalg.inv(POSITIONS[:, None] ** POWERS)


@dataclass(frozen=True)
class PolynomialNodes:
    """Chebyshev nodes from log K = `low` to `high`, joined by one polynomial in log K.

    The effect of aggregate risk comes from the curvature in K, which a polynomial keeps.
    """

    low: float
    high: float

    @cached_property
    def levels(self) -> Array:
        return np.exp(self.low + (self.high - self.low) * (POSITIONS + 1) / 2)

    def weights(self, capital: Array) -> Array:
        """By node, on a new last axis. Beyond the ends the polynomial's tangent takes over."""
        position = 2 * (np.log(capital[..., None]) - self.low) / (self.high - self.low) - 1
        inside = np.minimum(np.maximum(position, -1), 1)
        slopes = POWERS * inside ** np.maximum(POWERS - 1, 0)
        return (inside**POWERS + slopes * (position - inside)) @ TO_COEFFICIENTS

    def forecast_weights(self, capital: Array) -> Array:
        """Households take a forecast as it is."""
        return self.weights(capital)


@dataclass(frozen=True)
class ThreeNodes:
    """Bayer and Luetticke's nodes: `center`, and the share `span` of it on either side.

    Straight lines join them. The kink in the middle overstates the effect of risk on mean capital.
    """

    center: float
    span: float

    @cached_property
    def levels(self) -> Array:
        return self.center * (1 + self.span * np.arange(-1, 2))

    def weights(self, capital: Array) -> Array:
        """By node, on a new last axis. Beyond the ends the lines go on."""
        position = (capital / self.center - 1) / self.span
        below = np.maximum(-position, 0)
        above = np.maximum(position, 0)
        return np.stack([below, 1 - below - above, above], axis=-1)

    def forecast_weights(self, capital: Array) -> Array:
        """Households cut a forecast off at the outer nodes, which makes capital more volatile."""
        return self.weights(np.clip(capital, self.levels[0], self.levels[-1]))


CapitalNodes = PolynomialNodes | ThreeNodes
