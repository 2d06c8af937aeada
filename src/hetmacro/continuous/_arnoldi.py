"""Orthonormal bases that grow by blocks, and the blocks that they start from."""

import numpy as np

from hetmacro._errors import ModelError
from hetmacro._types import Array
from hetmacro.reduction._projection import conserves_mass
from hetmacro.solvers._linear_system import LinearSystem

DEFLATION_TOLERANCE = 1e-9


class Subspace:
    """Vectors of length `size`, orthonormal under ⟨x, y⟩ = Σ weights x y, stored as rows."""

    def __init__(self, size: int, weights: Array | None = None, capacity: int = 32) -> None:
        self.weights = np.ones(size) if weights is None else weights
        self._storage = np.empty((min(capacity, size), size))
        self._count = 0

    @property
    def vectors(self) -> Array:
        return self._storage[: self._count]

    def extend(self, block: Array) -> Array:
        """Add what is new in the rows of `block`, and return the vectors added.

        A row that the subspace already holds is dropped: that is the deflation of block Arnoldi.
        """
        first = self._count
        norms = self._norms(block)
        block = block[norms > 0] / norms[norms > 0, None]
        # Gram-Schmidt twice is enough, provided the block is orthonormalised in between.
        for threshold in (DEFLATION_TOLERANCE, 0.5):
            self._count = first
            for vector in self._remainder(block, self.vectors):
                for _ in range(2):
                    vector = self._remainder(vector, self._storage[first : self._count])
                if (norm := self._norms(vector)) > threshold:
                    self._append(vector / norm)
            block = self._storage[first : self._count].copy()
        return block

    def _norms(self, vectors: Array) -> Array:
        return np.sqrt(np.square(vectors) @ self.weights)

    def _remainder(self, vectors: Array, rows: Array) -> Array:
        return vectors - (rows @ (vectors * self.weights).T).T @ rows

    def _append(self, vector: Array) -> None:
        if self._count == len(self._storage):
            larger = np.empty((2 * self._count, len(vector)))
            larger[: self._count] = self._storage
            self._storage = larger
        self._storage[self._count] = vector
        self._count += 1


def integrals(system: LinearSystem, name: str) -> Array:
    """How each scalar equation and each output depends on the array `name`, as rows (m, nodes)."""
    layout, part = system.layout, system.layout.slices[name]
    require_prices_suffice(system)
    scalars = [key for key, shape in (layout.forward | layout.predetermined).items() if not shape]
    drifts = (system.block(scalar, name).toarray() for scalar in scalars)
    return np.vstack([system.clearing[:, part], *drifts, system.outputs[:, part]])


def require_prices_suffice(system: LinearSystem) -> None:
    value, name = system.layout.value, system.layout.distribution
    if value and name and system.block(value, name).nnz:
        raise ModelError(
            f"the equation for {value} uses {name} directly, which only the method 'full' allows; "
            "pass each integral through a static variable"
        )


def observables(system: LinearSystem, name: str) -> Array:
    """The integrals over the distribution `name` that the model needs, as rows (ℓ, nodes).

    An integral is left out if it follows from earlier ones and their time derivatives, as
    investment follows from capital: the reduced dynamics already give it.
    """
    rows = integrals(system, name)
    motion = system.block(name, name)
    known = Subspace(rows.shape[1])
    if conserves_mass(system):
        known.extend(np.ones((1, rows.shape[1])))
    needed = []
    for row in rows:
        if len(known.extend(row[None])):
            needed.append(row)
            known.extend((row @ motion)[None])
    return np.reshape(needed, (-1, rows.shape[1]))


def drivers(system: LinearSystem, name: str) -> Array:
    """The derivative of the equation for `name` with respect to each scalar, as rows (m, nodes)."""
    scalars = [key for key, shape in system.layout.shapes.items() if not shape]
    return np.hstack([system.block(name, scalar).toarray() for scalar in scalars]).T
