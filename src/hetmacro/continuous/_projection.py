"""Projecting a linear system onto bases for its value function and its distribution."""

import dataclasses
from typing import Any

import numpy as np
from scipy import sparse

from hetmacro.continuous._couplings import conserved_types, conserves_mass
from hetmacro.continuous._system import LinearSystem, check_unreduced
from hetmacro.core import Bases
from hetmacro.numerics import Basis, check_dense_size, check_type
from hetmacro.typing import Array, Matrix

CHUNK_ENTRIES = 10_000_000


def project(system: LinearSystem, bases: Bases) -> LinearSystem:
    """Reduce a linear system to the coordinates of given bases (Ahn et al. 2017, eq. 33).

    Each array x is replaced by `trial` γ, and its equations by those that `test` picks out. Scalars
    stay as they are. `check` tells from the solution whether the bases are good ones.

    Args:
        system: the result of `linearize`.
        bases: a `Basis` for the value function, for the distribution, or for both.

    Returns:
        The dense reduced system, for `solve`.

    Example:
        A polynomial in log assets for each employment state, and the whole distribution:

        >>> import numpy as np
        >>> import hetmacro as hm
        >>> model = hm.model_named("ks-continuous", n_assets=40)
        >>> logs = np.log1p(model.household.assets.nodes)
        >>> polynomials = np.polynomial.chebyshev.chebvander(2 * logs / logs[-1] - 1, 14)
        >>> bases = hm.Bases(value=hm.Basis(np.kron(np.eye(2), polynomials)))
        >>> reduced = hm.continuous.project(hm.continuous.linearize(model), bases)
        >>> hm.continuous.solve(reduced).diagnostics["value_size"]
        30
    """
    check_unreduced(system)
    check_type("bases", bases, Bases, "a Bases")
    full = system.layout
    chosen = _basis_of_each_variable(system, bases)
    sizes = {name: basis.size for name, basis in chosen.items() if full.shapes[name]}
    layout = full.resized(sizes)
    check_dense_size(layout.size)

    matrix = np.zeros((layout.size, layout.size))
    for row, rows in layout.slices.items():
        for column, columns in layout.slices.items():
            block = system.block(row, column)
            if block.nnz:
                matrix[rows, columns] = _projected(block, chosen[row], chosen[column].trial)
    if full.distribution:
        part = layout.slices[full.distribution]
        matrix[part, part] -= _damping_between_types(system, chosen[full.distribution])

    def on_coefficients(rows: Array) -> Array:
        return np.hstack([rows[:, part] @ chosen[name].trial for name, part in full.slices.items()])

    notes = {
        "method": bases.method,
        "value_size": sizes[full.value] if full.value else 0,
        "distribution_size": sizes[full.distribution] if full.distribution else 0,
    }
    return dataclasses.replace(
        system,
        layout=layout,
        matrix=matrix,
        clearing=on_coefficients(system.clearing),
        outputs=on_coefficients(system.outputs),
        bases={name: chosen[name].trial for name in sizes},
        diagnostics=system.diagnostics | notes,
    )


def unreduced(system: LinearSystem) -> LinearSystem:
    """The whole system as a dense one."""
    return project(system, Bases(method="full"))


def with_diagnostics(system: LinearSystem, **notes: Any) -> LinearSystem:
    """The system with more entries in its diagnostics."""
    return dataclasses.replace(system, diagnostics=system.diagnostics | notes)


def _basis_of_each_variable(system: LinearSystem, bases: Bases) -> dict[str, Basis]:
    """The given bases, and the identity for whatever stays whole."""
    layout = system.layout
    lengths = {name: part.stop - part.start for name, part in layout.slices.items()}
    bases.check_fit(lengths.get(layout.value or "", 0), lengths.get(layout.distribution or "", 0))
    given: dict[str, Any] = {}
    if layout.value and bases.value is not None:
        given[layout.value] = bases.value
    if layout.distribution and bases.distribution is not None:
        given[layout.distribution] = bases.distribution
    elif layout.distribution and conserves_mass(system):
        # Keeping the mass that the others imply would leave a root at zero (footnote 29).
        given[layout.distribution] = Basis.zero_sum(lengths[layout.distribution])
    for name, basis in given.items():
        check_type(f"the basis for {name}", basis, Basis, "a Basis in continuous time")
    return {name: given.get(name) or Basis.identity(n) for name, n in lengths.items()}


def _damping_between_types(system: LinearSystem, basis: Basis) -> Array | float:
    """A term that takes away any mass that a permanent type has too much of, in `basis`.

    No shock can move mass between types, so no response changes. Without the term such mass would
    never move back, which would leave a root at zero.
    """
    types = conserved_types(system)
    if not len(types):
        return 0.0
    shapes = types * (system.steady[str(system.layout.distribution)].ravel() + 1e-14)
    shapes /= shapes.sum(axis=1, keepdims=True)
    return basis.coefficients(shapes.T) @ (types @ basis.trial)


def _projected(block: Matrix, basis: Basis, trial: Matrix) -> Array:
    """The coordinates in `basis` of block @ trial.

    A dense `trial` goes a few columns at a time, which bounds the temporary arrays.
    """
    width = trial.shape[1] if sparse.issparse(trial) else max(CHUNK_ENTRIES // len(trial), 1)
    chunks = (trial[:, first : first + width] for first in range(0, trial.shape[1], width))
    return np.hstack([basis.coefficients(block @ chunk) for chunk in chunks])
