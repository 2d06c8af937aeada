"""Upwind finite differences: the generator of a household's motion over the grid.

Arrays have the income state on axis 0 and one further axis for each asset.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from hetmacro.errors import InputError
from hetmacro.numerics._autodiff import value_of
from hetmacro.numerics._grids import checked_grid
from hetmacro.numerics._markov import checked_generator
from hetmacro.typing import Array, Matrix, Numeric


@dataclass(frozen=True, eq=False)
class AssetGrid:
    """The grid of one asset, with the finite differences along it.

    Attributes:
        nodes: two or more asset levels that increase strictly. They need not be evenly spaced.
        axis: where the asset lies in a household's arrays. Axis 0 is the income state.
        ndim: the number of axes of those arrays: 2 with one asset, and 3 with two.

    Example:
        >>> import hetmacro as hm
        >>> grid = hm.AssetGrid([0, 1, 3])
        >>> forward, backward = grid.slopes(grid.levels**2)
        >>> float(forward[0, 1]), float(backward[0, 1])
        (4.0, 1.0)
    """

    nodes: Array
    axis: int = 1
    ndim: int = 2

    def __post_init__(self) -> None:
        object.__setattr__(self, "nodes", checked_grid("an asset grid", self.nodes))
        if self.axis not in range(self.ndim):
            raise InputError(
                f"arrays with ndim={self.ndim} have no axis {self.axis}; "
                "a second asset has axis=2, ndim=3"
            )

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
        """Each node's upper neighbour in an array.

        Args:
            x: an array with this grid on its `axis`.

        Returns:
            x[i+1] at node i. The top wraps around to the bottom, so give it a weight of zero.
        """
        self._check_length(x)
        return x.take(self._next, self.axis)

    def below(self, x: Numeric) -> Numeric:
        """Each node's lower neighbour in an array.

        Args:
            x: an array with this grid on its `axis`.

        Returns:
            x[i−1] at node i. The bottom wraps around to the top, so give it a weight of zero.
        """
        self._check_length(x)
        return x.take(self._previous, self.axis)

    def slopes(self, v: Numeric) -> tuple[Numeric, Numeric]:
        """Finite differences along the grid.

        Args:
            v: an array with this grid on its `axis`.

        Returns:
            The forward and the backward difference quotients, in the shape of `v`. Each is zero
            where it would leave the grid.
        """
        forward = (self.above(v) - v) * self.inverse_gap_above
        return forward, self.below(forward)

    def move(self, *drifts: Numeric) -> "Move":
        """Turn drifts into jumps to a neighbouring node, at the rate drift/gap.

        Each drift is upwinded by its own sign: a positive one leads up, and a negative one down.
        One that points off the grid is dropped.

        Args:
            *drifts: one or more flows into the asset per quarter. Together they must broadcast to
                the shape of the household's arrays.

        Returns:
            The rates of the jumps, as `Generator` takes them.
        """
        first, *rest = drifts
        up = sum((np.maximum(drift, 0.0) for drift in rest), np.maximum(first, 0.0))
        down = sum((np.minimum(drift, 0.0) for drift in rest), np.minimum(first, 0.0))
        return Move(self, up * self.inverse_gap_above, down * -self.inverse_gap_below)

    def _check_length(self, x: Numeric) -> None:
        shape = x.shape
        if len(shape) <= self.axis or shape[self.axis] != len(self.nodes):
            raise InputError(
                f"an array of shape {shape} does not have the grid's {len(self.nodes)} nodes "
                f"on axis {self.axis}"
            )


@dataclass(frozen=True)
class Move:
    """How households move along one asset's grid.

    Attributes:
        grid: that grid.
        up: at each node, the rate per quarter of a jump to the next higher one.
        down: the same for the next lower one.
    """

    grid: AssetGrid
    up: Numeric
    down: Numeric


@dataclass(frozen=True)
class Generator:
    """The rates at which households move between the N nodes of their grid.

    It is the matrix A of Ahn et al. (2017), eq. (13), kept in parts. A model's `conditions` may
    call `expected_change` and `net_inflow`, which never form the matrix.

    Attributes:
        switching: the rates between the J income states, (J, J). Each row sums to zero.
        moves: one result of `AssetGrid.move` for each asset.

    Example:
        >>> import numpy as np
        >>> import hetmacro as hm
        >>> saving = hm.AssetGrid([0, 2]).move(np.ones((1, 2)))
        >>> generator = hm.households.Generator(np.zeros((1, 1)), (saving,))
        >>> generator.net_inflow(np.array([[1.0, 0.0]])).tolist()
        [[-0.5, 0.5]]
    """

    switching: Array
    moves: tuple[Move, ...]

    def __post_init__(self) -> None:
        rates = value_of(self.switching)
        checked = checked_generator(rates)
        if rates is self.switching:  # Rates that depend on prices keep their derivatives.
            object.__setattr__(self, "switching", checked)

    def expected_change(self, v: Numeric) -> Numeric:
        """How fast a function of the state is expected to change, as in the HJB equation.

        Args:
            v: the function at each node, of shape (income state, assets, ...).

        Returns:
            A v, per quarter, in the same shape.
        """
        change = _across_income(self.switching, v)
        for move in self.moves:
            grid = move.grid
            change = change + (move.up * (grid.above(v) - v) + move.down * (grid.below(v) - v))
        return change

    def net_inflow(self, g: Numeric) -> Numeric:
        """How fast the mass at each node changes, as in the Kolmogorov forward equation.

        Args:
            g: the mass at each node, of shape (income state, assets, ...).

        Returns:
            Aᵀ g, per quarter, in the same shape. It sums to zero.
        """
        inflow = _across_income(self.switching.T, g)
        for move in self.moves:
            upward_flux = move.up * g - move.grid.above(move.down * g)
            inflow = inflow + (move.grid.below(upward_flux) - upward_flux)
        return inflow

    def matrix(self) -> Matrix:
        """The generator as one matrix.

        Returns:
            A, a sparse (N, N) array. The nodes are in the order of `v.ravel()`.
        """
        shape = self.moves[0].up.shape
        if shape[0] != len(self.switching) or any(move.up.shape != shape for move in self.moves):
            raise InputError(
                f"each asset needs a drift at every node of all {len(self.switching)} income "
                f"states, but the drifts have the shapes {[move.up.shape for move in self.moves]}"
            )
        size = int(np.prod(shape))
        offsets = [0]
        diagonals = [-np.ravel(sum(move.up + move.down for move in self.moves))]
        for move in self.moves:
            # Neighbours along this asset are this far apart in the flattened grid.
            stride = int(np.prod(shape[move.grid.axis + 1 :]))
            offsets += [stride, -stride]
            diagonals += [move.up.ravel()[:-stride], move.down.ravel()[stride:]]
        within = sparse.diags_array(diagonals, offsets=offsets, format="csr")
        between = sparse.kron(self.switching, sparse.eye_array(size // shape[0]), format="csr")
        return within + between


def _across_income(matrix: Array, x: Numeric) -> Numeric:
    """`matrix` applied along the first axis of `x`."""
    if len(x) != len(matrix):
        raise InputError(
            f"an array of shape {x.shape} does not have the {len(matrix)} income states on axis 0"
        )
    return (matrix @ x.reshape(len(matrix), -1)).reshape(x.shape)
