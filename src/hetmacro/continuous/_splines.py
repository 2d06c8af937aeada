"""Quadratic splines for the value function's deviations (Ahn et al. 2017, section 3.4)."""

from collections.abc import Sequence

import numpy as np
import scipy  # loads scipy.interpolate only if it is used
from scipy import linalg, sparse

from hetmacro.errors import ModelError
from hetmacro.numerics import Basis
from hetmacro.typing import Array

DEGREE = 2


def spline_basis(shape: tuple[int, ...], knots: Sequence[tuple[Array, Array]]) -> Basis:
    """A tensor product of splines for each income state, fitted by least squares.

    `knots` gives each asset axis of `shape` its nodes and its interior knots.
    """
    lengths = tuple(len(nodes) for nodes, _ in knots)
    if lengths != shape[1:]:
        raise ModelError(f"spline_knots has grids of lengths {lengths}, but v has {shape[1:]}")
    functions = sparse.eye_array(shape[0], format="csr")
    for nodes, interior in knots:
        functions = sparse.kron(functions, _splines_on(nodes, interior), format="csr")
    return Basis(functions)


def _splines_on(nodes: Array, interior: Array) -> Array:
    """B-splines at `nodes`, (nodes, k), without those that a coarse grid cannot tell apart."""
    inside = np.sort(interior[(interior > nodes[0]) & (interior < nodes[-1])])
    knots = np.concatenate([[nodes[0]] * (DEGREE + 1), inside, [nodes[-1]] * (DEGREE + 1)])
    design = scipy.interpolate.BSpline.design_matrix(nodes, knots, DEGREE).toarray()
    triangle, order = linalg.qr(design, mode="r", pivoting=True)
    rank = (np.abs(np.diag(triangle)) > 1e-4 * abs(triangle[0, 0])).sum()
    return design[:, np.sort(order[:rank])]
