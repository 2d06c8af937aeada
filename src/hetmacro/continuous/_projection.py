"""Projecting a linear system onto bases for its value function and its distribution."""

import dataclasses
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy import linalg, sparse

from hetmacro._errors import InputError
from hetmacro._types import Array, Matrix
from hetmacro.solvers._linear_system import LinearSystem, dense

MAX_DENSE_SIZE = 10_000
CHUNK_ENTRIES = 10_000_000


@dataclass(frozen=True, eq=False)
class Basis:
    """x ≈ trial γ with γ = gram⁻¹ testᵀ x (Ahn et al. 2017, eq. 24 and footnote 36).

    `trial` and `test` are (nodes, k), and `gram` is testᵀ trial, or None for the identity. With
    `weights`, the test vectors are diag(weights) test.
    """

    trial: Matrix
    test: Matrix
    gram: Array | None = None
    weights: Array | None = None

    @classmethod
    def identity(cls, size: int) -> "Basis":
        return cls(sparse.eye_array(size, format="csr"), sparse.eye_array(size, format="csr"))

    @classmethod
    def zero_sum(cls, size: int) -> "Basis":
        """Every mass but the last, which the others imply."""
        trial = sparse.vstack([sparse.eye_array(size - 1), -np.ones((1, size - 1))], format="csr")
        return cls(trial, sparse.eye_array(size, size - 1, format="csr"))

    @property
    def size(self) -> int:
        return self.trial.shape[1]

    def __matmul__(self, coefficients: Array) -> Array:
        return self.trial @ coefficients

    def coefficients(self, columns: Matrix) -> Array:
        if self.weights is not None:
            columns = sparse.diags_array(self.weights) @ columns
        moments = dense(self.test.T @ columns)
        return moments if self.gram is None else linalg.lu_solve(self._gram_factors, moments)

    @cached_property
    def _gram_factors(self) -> Any:
        return linalg.lu_factor(self.gram)


def project(system: LinearSystem, bases: dict[str, Basis], **diagnostics: Any) -> LinearSystem:
    """The dense system in the coefficients of `bases` (eq. 33). Other variables stay whole."""
    full = system.layout
    whole = {name: Basis.identity(part.stop - part.start) for name, part in full.slices.items()}
    chosen = whole | bases
    sizes = {name: (basis.trial.shape[1],) for name, basis in chosen.items() if full.shapes[name]}
    layout = dataclasses.replace(
        full,
        forward={name: sizes.get(name, ()) for name in full.forward},
        predetermined={name: sizes.get(name, ()) for name in full.predetermined},
    )
    check_dense_size(layout.size)

    matrix = np.zeros((layout.size, layout.size))
    for row, rows in layout.slices.items():
        for column, columns in layout.slices.items():
            if (block := system.block(row, column)).nnz:
                matrix[rows, columns] = _projected(block, chosen[row], chosen[column].trial)

    def on_coefficients(rows: Array) -> Array:
        return np.hstack([rows[:, part] @ chosen[name].trial for name, part in full.slices.items()])

    for role, name in (("value_size", full.value), ("distribution_size", full.distribution)):
        diagnostics[role] = sizes[name][0] if name else 0
    return dataclasses.replace(
        system,
        layout=layout,
        matrix=matrix,
        clearing=on_coefficients(system.clearing),
        outputs=on_coefficients(system.outputs),
        bases={name: chosen[name].trial for name in sizes},
        diagnostics=system.diagnostics | diagnostics,
    )


def _projected(block: Matrix, basis: Basis, trial: Matrix) -> Array:
    """A dense trial basis goes a few columns at a time, which bounds the temporary arrays."""
    width = trial.shape[1] if sparse.issparse(trial) else max(CHUNK_ENTRIES // len(trial), 1)
    chunks = (trial[:, first : first + width] for first in range(0, trial.shape[1], width))
    return np.hstack([basis.coefficients(block @ chunk) for chunk in chunks])


def compressed_rows(rows: Array, floor: float) -> Array:
    """Fewer, orthogonal rows with the same rowsᵀ rows, but for singular values below `floor`."""
    variances, directions = np.linalg.eigh(rows @ rows.T)
    return directions[:, variances > floor**2].T @ rows


def balancing_basis(reach: Array, effect: Array, tolerance: float) -> Basis:
    """From the Gramians' factors, as rows: the directions of the large Hankel singular values."""
    left, hankel, right = np.linalg.svd(effect @ reach.T, full_matrices=False)
    kept = hankel > tolerance * hankel[0]
    scale = hankel[kept] ** -0.5
    return Basis(trial=reach.T @ right[kept].T * scale, test=effect.T @ left[:, kept] * scale)


def check_dense_size(size: int) -> None:
    if size > MAX_DENSE_SIZE:
        raise InputError(
            f"a dense system of {size:,} equations exceeds the limit of {MAX_DENSE_SIZE:,}; "
            "use a method that reduces the model, or smaller bases"
        )


def conserves_mass(system: LinearSystem) -> bool:
    """Whether nothing can move the distribution's total mass away from its steady state."""
    if system.layout.distribution is None:
        return False
    part = system.layout.slices[system.layout.distribution]
    rows = system.matrix[part]
    effect, size = rows.sum(axis=0), abs(rows).sum(axis=0)
    effect[part] -= np.median(effect[part])  # a common death rate
    return bool((np.abs(effect) <= 1e-9 * size + 1e-12).all())


def unreduced(system: LinearSystem) -> LinearSystem:
    """The whole system, less the one mass that the others imply (footnote 29)."""
    bases = {}
    if (name := system.layout.distribution) and conserves_mass(system):
        bases[name] = Basis.zero_sum(int(np.prod(system.layout.shapes[name])))
    return project(system, bases, method="full")
