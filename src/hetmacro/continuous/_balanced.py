"""Balanced truncation: reduction by singular value decompositions (Moll 2016).

A direction of v or g is kept if prices can move it and if it in turn moves an aggregate. The Hankel
singular values measure the two together. The system as a whole is not stable, so each block is
balanced alone: g forwards in time, and v backwards.
"""

import itertools

import numpy as np

from hetmacro._errors import ConvergenceError, InputError
from hetmacro._parameters import checked_number
from hetmacro._types import Array, Matrix
from hetmacro.numerics._sparse_solve import ShiftedSolver
from hetmacro.reduction._arnoldi import drivers, integrals
from hetmacro.reduction._projection import balancing_basis, compressed_rows, conserves_mass, project
from hetmacro.solvers._linear_system import LinearSystem

SLOWEST_SHIFT = 0.01
SHIFTS_PER_DECADE = 2
GRAMIAN_TOLERANCE = 1e-6
MAX_CYCLES = 500


def balanced_truncation(system: LinearSystem, tolerance: float = 1e-6) -> LinearSystem:
    """Keep the directions whose Hankel singular value exceeds `tolerance` times the largest."""
    tolerance = checked_number("tolerance", tolerance, "(0, 1)")
    v, g = system.layout.value, system.layout.distribution
    if v is None or g is None:
        raise InputError("balanced truncation needs a value function and a distribution")
    backwards, forwards, coupling = -system.block(v, v), system.block(g, g), system.block(g, v)
    moves_v, moves_g = _unit_rows(drivers(system, v), drivers(system, g))
    reads_v, reads_g = _unit_rows(integrals(system, v), integrals(system, g))
    if conserves_mass(system):  # Total mass never decays, so nothing may read it.
        reads_g = reads_g - (reads_g @ system.steady[g].ravel())[:, None]

    n_blocks = system.layout.shapes[g][0]
    reach_v = gramian_factor(backwards, moves_v, n_blocks)
    effect_g = gramian_factor(forwards.T, reads_g, n_blocks)
    reach_g = gramian_factor(forwards, np.vstack([moves_g, reach_v @ coupling.T]), n_blocks)
    effect_v = gramian_factor(backwards.T, np.vstack([reads_v, effect_g @ coupling]), n_blocks)
    bases = {
        v: balancing_basis(reach_v, effect_v, tolerance),
        g: balancing_basis(reach_g, effect_g, tolerance),
    }
    return project(system, bases, method="balanced-truncation")


def gramian_factor(generator: Matrix, start: Array, n_blocks: int) -> Array:
    """Rows L, of shape (rank, nodes), such that P = LᵀL solves A P + P Aᵀ + startᵀ start = 0.

    This is the low-rank alternating-direction iteration, which needs sparse solves alone.
    """
    fastest = max(2 * np.abs(generator.diagonal()).max(), 10 * SLOWEST_SHIFT)
    n_shifts = int(SHIFTS_PER_DECADE * np.log10(fastest / SLOWEST_SHIFT)) + 1
    shifts = np.geomspace(SLOWEST_SHIFT, fastest, n_shifts)
    solvers = [ShiftedSolver(generator, shift, n_blocks) for shift in shifts]
    residual, scale = start, np.linalg.norm(start)
    factor = start[:0]
    for cycle in itertools.count():
        if (left := float(np.linalg.norm(residual) / scale)) <= GRAMIAN_TOLERANCE:
            break
        if cycle == MAX_CYCLES:
            raise ConvergenceError(
                f"a Gramian has not converged (residual {left:.1e}); use 'rational-krylov'", left
            )
        residual = compressed_rows(residual, 0.1 * GRAMIAN_TOLERANCE * scale)
        for shift, solver in zip(shifts, solvers, strict=True):
            solved = np.array([solver.solve(row) for row in residual])
            factor = np.vstack([factor, np.sqrt(2 * shift) * solved])
            residual = residual - 2 * shift * solved
        factor = compressed_rows(factor, 0.01 * GRAMIAN_TOLERANCE * np.linalg.norm(factor))
    return factor


def _unit_rows(first: Array, second: Array) -> tuple[Array, Array]:
    """Both halves of each non-zero row, scaled so that no variable's units matter."""
    norms = np.linalg.norm(np.hstack([first, second]), axis=1)
    used = norms > 0
    return first[used] / norms[used, None], second[used] / norms[used, None]
