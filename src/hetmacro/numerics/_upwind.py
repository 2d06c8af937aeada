"""Upwind finite differences: the generator of a household's motion over the grid.

Arrays have the income state on axis 0 and one further axis for each asset.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from hetmacro.errors import InputError
from hetmacro.typing import Array, Matrix, Numeric


@dataclass(frozen=True, eq=False)
class AssetGrid:
    """The increasing `nodes` of one asset, which lie along `axis` of arrays with `ndim` axes."""

    nodes: Array
    axis: int = 1
    ndim: int = 2

    def __post_init__(self) -> None:
        nodes = np.asarray(self.nodes, dtype=float)
        if nodes.ndim != 1 or len(nodes) < 2 or not (np.diff(nodes) > 0).all():
            raise InputError("an asset grid needs two or more nodes that increase strictly")
        object.__setattr__(self, "nodes", nodes)

    def _along_axis(self, entries: Array) -> Array:
        return entries.reshape([-1 if axis == self.axis else 1 for axis in range(self.ndim)])

    @cached_property
    def levels(self) -> Array:
        """The nodes, shaped to broadcast against a full array."""
        return self._along_axis(self.nodes)

    @cached_property
    def inverse_gap_above(self) -> Array:
        """1/(x[i+1] − x[i]), and 0 at the top so that no move leaves the grid."""
        return self._along_axis(np.append(1 / np.diff(self.nodes), 0.0))

    @cached_property
    def inverse_gap_below(self) -> Array:
        """1/(x[i] − x[i−1]), and 0 at the bottom."""
        return self._along_axis(np.append(0.0, 1 / np.diff(self.nodes)))

    @cached_property
    def _next(self) -> Array:
        return np.roll(np.arange(len(self.nodes)), -1)

    @cached_property
    def _previous(self) -> Array:
        return np.roll(np.arange(len(self.nodes)), 1)

    def above(self, x: Numeric) -> Numeric:
        """x[i+1]. The top wraps around, where every use has weight zero."""
        return x.take(self._next, self.axis)

    def below(self, x: Numeric) -> Numeric:
        """x[i−1]. The bottom wraps around, where every use has weight zero."""
        return x.take(self._previous, self.axis)

    def slopes(self, v: Numeric) -> tuple[Numeric, Numeric]:
        """The forward and backward differences of `v`; each is 0 where it would leave the grid."""
        forward = (self.above(v) - v) * self.inverse_gap_above
        return forward, self.below(forward)

    def move(self, *drifts: Numeric) -> "Move":
        """Upwind each drift by its own sign: a jump to the next node at the rate drift/gap."""
        first, *rest = drifts
        up = sum((np.maximum(drift, 0.0) for drift in rest), np.maximum(first, 0.0))
        down = sum((np.minimum(drift, 0.0) for drift in rest), np.minimum(first, 0.0))
        return Move(self, up * self.inverse_gap_above, down * -self.inverse_gap_below)


@dataclass(frozen=True)
class Move:
    """The rates at which households step one node `up` or `down` an asset grid."""

    grid: AssetGrid
    up: Numeric
    down: Numeric


@dataclass(frozen=True)
class Generator:
    """The matrix A of Ahn et al. (2017), eq. (13): income `switching` (J, J) plus asset moves."""

    switching: Array
    moves: tuple[Move, ...]

    def expected_change(self, v: Numeric) -> Numeric:
        """A v, in the shape of v."""
        change = _across_income(self.switching, v)
        for move in self.moves:
            grid = move.grid
            change = change + (move.up * (grid.above(v) - v) + move.down * (grid.below(v) - v))
        return change

    def net_inflow(self, g: Numeric) -> Numeric:
        """Aᵀ g for masses g, in the shape of g."""
        inflow = _across_income(self.switching.T, g)
        for move in self.moves:
            upward_flux = move.up * g - move.grid.above(move.down * g)
            inflow = inflow + (move.grid.below(upward_flux) - upward_flux)
        return inflow

    def matrix(self) -> Matrix:
        """A as a sparse (N, N) array, over the flattened grid."""
        shape = self.moves[0].up.shape
        size = int(np.prod(shape))
        offsets = [0]
        diagonals = [-np.ravel(sum(move.up + move.down for move in self.moves))]
        for move in self.moves:
            stride = int(np.prod(shape[move.grid.axis + 1 :]))
            offsets += [stride, -stride]
            diagonals += [move.up.ravel()[:-stride], move.down.ravel()[stride:]]
        within = sparse.diags_array(diagonals, offsets=offsets, format="csr")
        between = sparse.kron(self.switching, sparse.eye_array(size // shape[0]), format="csr")
        return within + between


def _across_income(matrix: Array, x: Numeric) -> Numeric:
    return (matrix @ x.reshape(len(matrix), -1)).reshape(x.shape)
