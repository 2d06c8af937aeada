"""A distribution as its marginals and its copula (Bayer and Luetticke 2018, eq. 15).

The joint distribution function is C(F₁, ..., Fₙ). Raising the marginal F at one node moves mass to
that cell from the next, spread over the other axes by the copula's slope there.
"""

import numpy as np
import scipy  # loads scipy.interpolate only if it is used
from scipy import linalg, sparse

from hetmacro._types import Array, Matrix
from hetmacro.reduction._cosines import CosineBasis
from hetmacro.reduction._projection import Basis

# Cells with less mass would give the copula nodes that cannot be told apart.
EMPTY = 1e-10


def copula_basis(g: Array, n_cosines: int = 0) -> Basis:
    """Coordinates for every marginal, and for `n_cosines` perturbations of the copula."""
    trial, test = (
        sparse.hstack(parts, format="csc")
        for parts in zip(*(_marginal(g, axis) for axis in range(g.ndim)), strict=True)
    )
    if n_cosines:
        # Weighted by the masses, and without their projection on functions of one axis, the
        # cosines move no marginal and leave empty cells nearly empty.
        root = np.sqrt(g.reshape(-1, 1) + EMPTY)
        functions = np.hstack(
            [np.ones_like(root), test.toarray(), _joint_cosines(g.shape, n_cosines)]
        )
        joint = linalg.qr(root * functions, mode="economic")[0][:, 1 + test.shape[1] :]
        trial = sparse.hstack([trial, root * joint], format="csc")
        test = sparse.hstack([test, joint / root], format="csc")
    return Basis(trial, test, (test.T @ trial).toarray())


def _marginal(g: Array, axis: int) -> tuple[Matrix, Matrix]:
    """The (nodes, n − 1) effect of raising F at each node but the last, and their members."""
    slices = np.moveaxis(g, axis, 0).reshape(g.shape[axis], -1)
    cells = np.moveaxis(np.arange(g.size).reshape(g.shape), axis, 0).reshape(slices.shape)
    n = len(slices) - 1
    slopes = _copula_slopes(slices)[:-1]
    rows = np.hstack([cells[:-1], cells[1:]])
    columns = np.broadcast_to(np.arange(n)[:, None], rows.shape)
    entries = np.hstack([slopes, -slopes]).ravel(), (rows.ravel(), columns.ravel())
    membership = sparse.eye_array(n + 1, format="csr")[np.indices(g.shape)[axis].ravel()]
    return sparse.csc_array(entries, (g.size, n)), membership[:, :n]


def _copula_slopes(slices: Array) -> Array:
    """At each node, the other axes' distribution from a cubic spline of the cumulated masses."""
    masses = slices.sum(axis=1)
    nodes, filled = masses.cumsum(), masses > EMPTY
    if filled.sum() < 2:
        return np.tile(slices.sum(axis=0), (len(slices), 1))
    spline = scipy.interpolate.CubicSpline(nodes[filled], slices.cumsum(axis=0)[filled])
    slopes = spline(np.clip(nodes, nodes[filled][0], nodes[filled][-1]), 1)
    return slopes / slopes.sum(axis=1, keepdims=True)


def _joint_cosines(shape: tuple[int, ...], count: int) -> Array:
    """The smoothest cosines that vary along two axes or more, as columns."""
    frequencies = np.indices(shape).reshape(len(shape), -1)
    joint = np.flatnonzero((frequencies > 0).sum(axis=0) > 1)
    kept = joint[np.argsort(frequencies.sum(axis=0)[joint], kind="stable")][:count]
    basis = CosineBasis(shape, len(shape), kept)
    return np.column_stack([basis @ unit for unit in np.eye(basis.size)])
