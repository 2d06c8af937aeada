"""Bases: a few directions that stand in for an array over the whole grid."""

from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any, Protocol

import numpy as np
from scipy import linalg, sparse

from hetmacro.errors import InputError
from hetmacro.typing import Array, Matrix

MAX_DENSE_SIZE = 10_000


class Coordinates(Protocol):
    """What a reduction needs from a basis, whether or not it is held as a matrix."""

    @property
    def size(self) -> int: ...
    @property
    def n_nodes(self) -> int: ...
    def __matmul__(self, coefficients: Array) -> Array: ...
    def coefficients(self, columns: Array) -> Array: ...
    def narrowed(self, inner: "Basis") -> "Basis": ...


@dataclass(frozen=True, eq=False, repr=False)
class Basis:
    """The directions in which a flattened array x may deviate from its steady state.

        x ≈ trial γ,    γ = (testᵀ trial)⁻¹ testᵀ x

    This is eq. (24) and footnote 36 of Ahn et al. (2017). `basis @ γ` restores x.

    Attributes:
        trial: the directions, as the columns of a dense or sparse (nodes, k) matrix.
        test: the k sums over the nodes that the approximation gets exactly right, in the same
            shape. The default is `trial`, which makes the fit one of least squares.
        weights: a weight for each node, by which `test` is multiplied.
        biorthogonal: a promise that testᵀ trial is the identity, which spares computing it.

    Example:
        >>> import hetmacro as hm
        >>> lines = hm.Basis([[1, 0], [1, 1], [1, 2]])
        >>> lines.coefficients([5, 7, 9]).round(9).tolist()
        [5.0, 2.0]
    """

    trial: Matrix
    test: Matrix = None
    _: KW_ONLY
    weights: Array | None = None
    biorthogonal: bool = False

    def __post_init__(self) -> None:
        trial = _checked_matrix("trial", self.trial)
        test = trial if self.test is None else _checked_matrix("test", self.test)
        if test.shape != trial.shape:
            raise InputError(f"test has the shape {test.shape}, and trial has {trial.shape}")
        object.__setattr__(self, "trial", trial)
        object.__setattr__(self, "test", test)
        if self.weights is not None:
            if np.size(self.weights) != self.n_nodes:
                raise InputError(f"weights must have an entry for each of {self.n_nodes} nodes")
            object.__setattr__(self, "weights", np.asarray(self.weights, dtype=float).ravel())

    def __repr__(self) -> str:
        return f"<Basis of {self.size} directions on {self.n_nodes} nodes>"

    @classmethod
    def identity(cls, n_nodes: int) -> "Basis":
        """The basis that keeps an array whole.

        Args:
            n_nodes: the number of its entries.

        Returns:
            A direction for each node.
        """
        return cls(sparse.eye_array(n_nodes, format="csr"), biorthogonal=True)

    @classmethod
    def zero_sum(cls, n_nodes: int) -> "Basis":
        """The basis that keeps a distribution whole, given that its masses sum to one.

        Args:
            n_nodes: the number of masses.

        Returns:
            A direction for each mass but the last, which the others imply.
        """
        n_free = n_nodes - 1
        trial = sparse.vstack([sparse.eye_array(n_free), -np.ones((1, n_free))], format="csr")
        return cls(trial, sparse.eye_array(n_nodes, n_free, format="csr"), biorthogonal=True)

    @property
    def size(self) -> int:
        """The number of directions, k."""
        return self.trial.shape[1]

    @property
    def n_nodes(self) -> int:
        """The length of each direction."""
        return self.trial.shape[0]

    def __matmul__(self, coefficients: Array) -> Array:
        return self.trial @ coefficients

    def coefficients(self, columns: Matrix) -> Array:
        """The coordinates γ of flattened arrays.

        Args:
            columns: one array of shape (nodes,), or several as (nodes, m).

        Returns:
            γ, of shape (k,) or (k, m).
        """
        sums = self._tested(columns)
        return sums if self.biorthogonal else linalg.lu_solve(self._gram_factors, sums)

    def narrowed(self, inner: "Basis") -> "Basis":
        """The result of reducing this basis's coordinates once more.

        Args:
            inner: a biorthogonal basis for the k coordinates, without weights.

        Returns:
            A basis on the nodes, with as many directions as `inner`.
        """
        mixtures = inner.test
        if not self.biorthogonal:
            mixtures = linalg.lu_solve(self._gram_factors, mixtures, trans=1)
        trial = self.trial @ inner.trial
        return Basis(trial, self.test @ mixtures, weights=self.weights, biorthogonal=True)

    def _tested(self, columns: Matrix) -> Array:
        if self.weights is not None:
            columns = sparse.diags_array(self.weights) @ columns
        return dense(self.test.T @ columns)

    @cached_property
    def _gram_factors(self) -> Any:
        """The LU factors of testᵀ trial."""
        gram = self._tested(self.trial)
        if not np.isfinite(gram).all():
            raise InputError("a basis must have finite entries")
        factors, pivots, _ = linalg.lapack.dgetrf(gram)
        # A pivot that is tiny beside both its row and its column is what rounding left of a zero.
        magnitudes = np.abs(gram)
        scale = np.minimum(magnitudes.max(axis=0), magnitudes.max(axis=1))
        if (np.abs(factors.diagonal()) <= 1e-14 * scale).any():
            raise InputError(
                "the directions of a basis are not independent, or its test vectors miss one; "
                "drop the repeated columns"
            )
        return factors, pivots


def _checked_matrix(name: str, given: Any) -> Matrix:
    matrix = given if sparse.issparse(given) else np.asarray(given, dtype=float)
    if matrix.ndim != 2 or matrix.shape[1] > matrix.shape[0]:
        raise InputError(
            f"{name} must have a row for each node and a column for each direction, so it cannot "
            f"have the shape {matrix.shape}"
        )
    return matrix


def dense(matrix: Matrix) -> Array:
    """A sparse or dense matrix as a NumPy array."""
    return matrix if isinstance(matrix, np.ndarray) else matrix.toarray()


def check_dense_size(size: int) -> None:
    """Refuse a dense system that would take hours to solve."""
    if size > MAX_DENSE_SIZE:
        raise InputError(
            f"a dense system of {size:,} equations exceeds the limit of {MAX_DENSE_SIZE:,}; "
            "use a method that reduces the model, or smaller bases"
        )


def compressed_rows(rows: Array, floor: float) -> Array:
    """Fewer, orthogonal rows with the same rowsᵀ rows, but for singular values below `floor`."""
    variances, directions = np.linalg.eigh(rows @ rows.T)
    return directions[:, variances > floor**2].T @ rows


def balancing_basis(reach: Array, effect: Array, tolerance: float) -> Basis:
    """The directions that inputs move most and that also move outputs most.

    `reach` and `effect` are factors of the two Gramians, as rows (rank, nodes). A direction is kept
    if its Hankel singular value exceeds `tolerance` times the largest.
    """
    left, hankel, right = np.linalg.svd(effect @ reach.T, full_matrices=False)
    kept = hankel > tolerance * hankel[0]
    scale = hankel[kept] ** -0.5
    trial = reach.T @ right[kept].T * scale
    test = effect.T @ left[:, kept] * scale
    return Basis(trial, test, biorthogonal=True)
