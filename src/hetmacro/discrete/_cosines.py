"""Compression by the discrete cosine transform (Bayer and Luetticke 2018, section 2.5)."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import fft

from hetmacro._types import Array


@dataclass(frozen=True, eq=False)
class CosineBasis:
    """The orthonormal cosines with flat indices `kept`, over the last `ndim` axes of `shape`."""

    shape: tuple[int, ...]
    ndim: int
    kept: Any

    @property
    def size(self) -> int:
        return len(self.kept)

    def __matmul__(self, coefficients: Array) -> Array:
        """The flattened array with these coefficients, and zeros for the others."""
        spectrum = np.zeros(self.shape)
        spectrum.ravel()[self.kept] = coefficients
        return fft.idctn(spectrum, axes=range(-self.ndim, 0), norm="ortho").ravel()

    def coefficients(self, flat: Array) -> Array:
        return _spectrum(flat.reshape(self.shape), self.ndim).ravel()[self.kept]


def largest_cosines(v: Array, ndim: int, energy: float, count: int | None = None) -> CosineBasis:
    """For each function in `v`, the fewest coefficients with this share of its norm, or `count`.

    The share is of the plain norm, as in the authors' code. The paper writes it with squares.
    """
    kept = []
    for index, spectrum in enumerate(_spectrum(v, ndim).reshape(-1, np.prod(v.shape[-ndim:]))):
        order = np.argsort(-np.abs(spectrum), kind="stable")
        norms = np.sqrt(np.cumsum(spectrum[order] ** 2))
        needed = np.searchsorted(norms, energy * norms[-1]) + 1 if energy < 1 else len(order)
        kept.append(index * len(order) + order[: count or needed])
    return CosineBasis(v.shape, ndim, np.concatenate(kept))


def _spectrum(x: Array, ndim: int) -> Array:
    return fft.dctn(x, axes=range(-ndim, 0), norm="ortho")
