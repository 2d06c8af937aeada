"""A distribution as its marginals and its copula (Bayer and Luetticke 2018, eq. 15).

The joint distribution function is C(F₁, ..., Fₙ). Raising the marginal F at one node moves mass to
that cell from the next, spread over the other axes by the copula's slope there.
"""

import numpy as np
import scipy  # loads scipy.interpolate only if it is used
from scipy import linalg, sparse

from hetmacro.discrete._cosines import CosineBasis
from hetmacro.errors import InputError
from hetmacro.numerics import Basis, check_dense_size, checked_number
from hetmacro.typing import Array, Matrix

# Cells with less mass would give the copula nodes that cannot be told apart.
EMPTY = 1e-10


def copula_basis(g: Array, n_cosines: int = 0) -> Basis:
    """Coordinates in which every marginal distribution can move, and the copula little or not.

    Args:
        g: the stationary masses, with an axis for income and one for each asset.
        n_cosines: how many smooth perturbations of the copula to allow.

    Returns:
        The basis, for `Bases.distribution`.
    """
    g = np.asarray(g, dtype=float)
    if g.ndim < 1 or not (np.isfinite(g).all() and g.sum() > 0):
        raise InputError("g must be an array of finite masses")
    n_cosines = checked_number("n_cosines", n_cosines, "[0, inf)", whole=True)
    check_dense_size(min(n_cosines, g.size))
    marginals = [_marginal(g, axis) for axis in range(g.ndim)]
    trial = sparse.hstack([effects for effects, _ in marginals], format="csc")
    test = sparse.hstack([members for _, members in marginals], format="csc")
    if n_cosines:
        # Weighted by the masses, and without their projection on functions of one axis, the
        # cosines move no marginal and leave empty cells nearly empty.
        root = np.sqrt(g.reshape(-1, 1) + EMPTY)
        of_one_axis = [np.ones_like(root), test.toarray()]
        functions = np.hstack([*of_one_axis, _joint_cosines(g.shape, n_cosines)])
        orthonormal, _ = linalg.qr(root * functions, mode="economic")
        joint = orthonormal[:, 1 + test.shape[1] :]
        trial = sparse.hstack([trial, root * joint], format="csc")
        test = sparse.hstack([test, joint / root], format="csc")
    return Basis(trial, test)


def _marginal(g: Array, axis: int) -> tuple[Matrix, Matrix]:
    """Two (nodes, n − 1) matrices, with a column for each but the last node of one axis.

    The first has the effect on g of raising F there. The second marks the cells at that node.
    """
    slices = np.moveaxis(g, axis, 0).reshape(g.shape[axis], -1)
    cells = np.moveaxis(np.arange(g.size).reshape(g.shape), axis, 0).reshape(slices.shape)
    n_free = len(slices) - 1
    slopes = _copula_slopes(slices)[:-1]
    entries = np.hstack([slopes, -slopes])
    rows = np.hstack([cells[:-1], cells[1:]])
    columns = np.broadcast_to(np.arange(n_free)[:, None], rows.shape)
    effects = sparse.csc_array((entries.ravel(), (rows.ravel(), columns.ravel())), (g.size, n_free))
    node_of_cell = np.indices(g.shape)[axis].ravel()
    members = sparse.eye_array(n_free + 1, format="csr")[node_of_cell]
    return effects, members[:, :n_free]


def _copula_slopes(slices: Array) -> Array:
    """At each node, the other axes' distribution from a cubic spline of the cumulated masses."""
    masses = slices.sum(axis=1)
    marginal = masses.cumsum()
    filled = masses > EMPTY
    if filled.sum() < 2:
        return np.tile(slices.sum(axis=0), (len(slices), 1))
    spline = scipy.interpolate.CubicSpline(marginal[filled], slices.cumsum(axis=0)[filled])
    slopes = spline(np.clip(marginal, marginal[filled][0], marginal[filled][-1]), 1)
    return slopes / slopes.sum(axis=1, keepdims=True)


def _joint_cosines(shape: tuple[int, ...], count: int) -> Array:
    """The smoothest cosines that vary along two axes or more, as columns."""
    frequencies = np.indices(shape).reshape(len(shape), -1)
    joint = np.flatnonzero((frequencies > 0).sum(axis=0) > 1)
    smoothest_first = np.argsort(frequencies.sum(axis=0)[joint], kind="stable")
    basis = CosineBasis(shape, len(shape), joint[smoothest_first][:count])
    return basis @ np.eye(basis.size)
