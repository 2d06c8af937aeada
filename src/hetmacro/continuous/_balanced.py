"""Balanced truncation: reduction by singular value decompositions (Moll 2016).

A direction of v or g is kept if prices can move it and if it in turn moves an aggregate. One
Gramian measures that reach, another that effect, and the Hankel singular values the two together.
The system as a whole is not stable, so each block is balanced alone: g forwards in time, and v
backwards.
"""

import itertools

import numpy as np

from hetmacro.continuous._couplings import conserves_mass, drivers, integrals
from hetmacro.continuous._model import ContinuousEquations
from hetmacro.continuous._projection import project
from hetmacro.continuous._system import LinearSystem
from hetmacro.core import Bases
from hetmacro.errors import ConvergenceError, InputError
from hetmacro.numerics import ShiftedSolver, balancing_basis, checked_number, compressed_rows
from hetmacro.typing import Array, Matrix

SLOWEST_SHIFT = 0.01
SHIFTS_PER_DECADE = 2
GRAMIAN_TOLERANCE = 1e-6
MAX_CYCLES = 500


def balanced_truncation(
    model: ContinuousEquations, system: LinearSystem, *, tolerance: float = 1e-6
) -> LinearSystem:
    """Keep the directions whose Hankel singular value exceeds `tolerance` times the largest."""
    tolerance = checked_number("tolerance", tolerance, "(0, 1)")
    v = system.layout.value
    g = system.layout.distribution
    if v is None or g is None:
        raise InputError("balanced truncation needs a value function and a distribution")
    backwards = -system.block(v, v)
    forwards = system.block(g, g)
    decisions = system.block(g, v)
    moves_v, moves_g = _unit_rows(drivers(system, v), drivers(system, g))
    reads_v, reads_g = _unit_rows(integrals(system, v), integrals(system, g))
    if conserves_mass(system):  # Total mass never decays, so nothing may read it.
        reads_g = reads_g - (reads_g @ system.steady[g].ravel())[:, None]

    # Through decisions, whatever moves v moves g too, and whatever reads g reads v too.
    n_income = system.layout.shapes[g][0]
    reach_v = gramian_factor(backwards, moves_v, n_income)
    effect_g = gramian_factor(forwards.T, reads_g, n_income)
    reach_g = gramian_factor(forwards, np.vstack([moves_g, reach_v @ decisions.T]), n_income)
    effect_v = gramian_factor(backwards.T, np.vstack([reads_v, effect_g @ decisions]), n_income)
    bases = Bases(
        value=balancing_basis(reach_v, effect_v, tolerance),
        distribution=balancing_basis(reach_g, effect_g, tolerance),
        method="balanced-truncation",
    )
    return project(system, bases)


def gramian_factor(generator: Matrix, start: Array, n_blocks: int) -> Array:
    """Rows L, of shape (rank, nodes), such that P = LᵀL solves A P + P Aᵀ + startᵀ start = 0.

    A is the `generator`, with a diagonal block for each of `n_blocks` income states. This is the
    low-rank alternating-direction iteration, which needs sparse solves alone.
    """
    fastest = max(2 * np.abs(generator.diagonal()).max(), 10 * SLOWEST_SHIFT)
    n_shifts = int(SHIFTS_PER_DECADE * np.log10(fastest / SLOWEST_SHIFT)) + 1
    shifts = np.geomspace(SLOWEST_SHIFT, fastest, n_shifts)
    solvers = [ShiftedSolver(generator, shift, n_blocks) for shift in shifts]
    scale = np.linalg.norm(start)
    residual = start
    factor = start[:0]
    for cycle in itertools.count():
        left = float(np.linalg.norm(residual) / scale)
        if left <= GRAMIAN_TOLERANCE:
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
