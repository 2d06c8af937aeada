"""Compression by the discrete cosine transform (Bayer and Luetticke 2018, section 2.5)."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import fft

from hetmacro.errors import InputError
from hetmacro.numerics import Basis, checked_number
from hetmacro.typing import Array


@dataclass(frozen=True, eq=False, repr=False)
class CosineBasis:
    """Some of the orthonormal cosines on a grid. It serves as a `Basis` in discrete time.

    The fast transform stands in for a matrix. `basis @ coefficients` gives the flattened array.

    Attributes:
        shape: of the array.
        ndim: how many of its last axes are transformed. Any before them stack several functions.
        kept: the flat indices of the coefficients that may differ from zero.
    """

    shape: tuple[int, ...]
    ndim: int
    kept: Any

    def __repr__(self) -> str:
        return f"<CosineBasis of {self.size} cosines on {self.n_nodes} nodes>"

    @property
    def size(self) -> int:
        """The number of cosines."""
        return len(self.kept)

    @property
    def n_nodes(self) -> int:
        """The number of entries in the array."""
        return math.prod(self.shape)

    def __matmul__(self, coefficients: Array) -> Array:
        if np.ndim(coefficients) == 2:
            return np.column_stack([self @ column for column in coefficients.T])
        spectrum = np.zeros(self.shape)
        spectrum.ravel()[self.kept] = coefficients
        return fft.idctn(spectrum, axes=range(-self.ndim, 0), norm="ortho").ravel()

    def coefficients(self, columns: Array) -> Array:
        """The kept coefficients of an array.

        Args:
            columns: the array, flattened or in its own shape.

        Returns:
            One number for each cosine.
        """
        return _spectrum(columns.reshape(self.shape), self.ndim).ravel()[self.kept]

    def narrowed(self, inner: Basis) -> Basis:
        """The result of reducing the coefficients once more.

        Args:
            inner: a biorthogonal basis for the coefficients, without weights.

        Returns:
            A basis on the nodes, with as many directions as `inner`.
        """
        return Basis(self @ inner.trial, self @ inner.test, biorthogonal=True)


def cosine_basis(v: Array, ndim: int, energy: float = 1.0, count: int | None = None) -> CosineBasis:
    """The cosines that matter most in a stationary function.

    Args:
        v: the function on the grid, or several stacked on the first axes.
        ndim: the number of the grid's axes, which are the last ones of `v`.
        energy: keep the fewest coefficients that have this share of each function's norm. The share
            is of the plain norm, as in the authors' code; the paper writes it with squares.
        count: keep this many of each function's coefficients instead.

    Returns:
        The basis, for `Bases.value`.
    """
    v = np.asarray(v, dtype=float)
    ndim = checked_number("ndim", ndim, f"[1, {v.ndim}]", whole=True)
    energy = checked_number("energy", energy, "(0, 1]")
    if count is not None:
        count = checked_number("count", count, "[1, inf)", whole=True)
    if not np.isfinite(v).all():
        raise InputError("a function must be finite to be compressed")
    n_nodes = math.prod(v.shape[-ndim:])
    kept = []
    for index, spectrum in enumerate(_spectrum(v, ndim).reshape(-1, n_nodes)):
        largest_first = np.argsort(-np.abs(spectrum), kind="stable")
        norms = np.sqrt(np.cumsum(spectrum[largest_first] ** 2))
        needed = np.searchsorted(norms, energy * norms[-1]) + 1 if energy < 1 else n_nodes
        kept.append(index * n_nodes + largest_first[: count or needed])
    return CosineBasis(v.shape, ndim, np.concatenate(kept))


def _spectrum(x: Array, ndim: int) -> Array:
    return fft.dctn(x, axes=range(-ndim, 0), norm="ortho")
