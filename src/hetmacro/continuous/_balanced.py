"""Balanced truncation: reduction by singular value decompositions (Moll 2016).

A direction of v or g is kept if prices can move it and if it in turn moves an aggregate. One
Gramian measures that reach, another that effect, and the Hankel singular values the two together.
The system as a whole is not stable, so each block is balanced alone: g forwards in time, and v
backwards.
"""

import contextlib
import itertools

import numpy as np

from hetmacro.continuous._couplings import conserved_types, conserves_mass, drivers, integrals
from hetmacro.continuous._model import ContinuousEquations
from hetmacro.continuous._projection import project
from hetmacro.continuous._solver import solve
from hetmacro.continuous._system import LinearSystem
from hetmacro.core import Bases, rescaling
from hetmacro.errors import ConvergenceError, DeterminacyError, InputError
from hetmacro.numerics import ShiftedSolver, balancing_basis, checked_number, compressed_rows
from hetmacro.typing import Array, Matrix

SLOWEST_SHIFT = 0.01
SHIFTS_PER_DECADE = 2
GRAMIAN_TOLERANCE = 1e-6
MAX_CYCLES = 500
# After this many cycles, what is left decays more slowly than any shift, so a slower one is added.
PATIENCE = 5
LAST_SHIFT = 1e-8


def balanced_truncation(
    model: ContinuousEquations, system: LinearSystem, *, tolerance: float = 1e-6
) -> LinearSystem:
    """Keep the directions whose Hankel singular value exceeds `tolerance` times the largest.

    More are kept if the reduced system would have no unique stable solution.
    """
    tolerance = checked_number("tolerance", tolerance, "(0, 1)")
    v = system.layout.value
    g = system.layout.distribution
    if v is None or g is None:
        raise InputError("balanced truncation needs a value function and a distribution")
    backwards = -system.block(v, v)
    forwards = system.block(g, g)
    decisions = system.block(g, v)
    unit = float(rescaling(np.ptp(system.steady[v])))
    moves_v, moves_g = _unit_rows(drivers(system, v), drivers(system, g), unit)
    reads_v, reads_g = _unit_rows(integrals(system, v), integrals(system, g), 1 / unit)
    types = conserved_types(system)
    if not len(types) and conserves_mass(system):
        types = np.ones((1, forwards.shape[0]))
    for members in types:  # A type's total mass never decays, so nothing may read it.
        masses = members * (system.steady[g].ravel() + 1e-300)
        reads_g = reads_g - np.outer(reads_g @ masses / masses.sum(), members)

    # Through decisions, whatever moves v moves g too, and whatever reads g reads v too.
    n_income = system.layout.shapes[g][0]
    reach_v = gramian_factor(backwards, moves_v, n_income)
    effect_g = gramian_factor(forwards.T, reads_g, n_income)
    reach_g = gramian_factor(forwards, np.vstack([moves_g, reach_v @ decisions.T]), n_income)
    effect_v = gramian_factor(backwards.T, np.vstack([reads_v, effect_g @ decisions]), n_income)
    for cutoff in np.geomspace(tolerance, min(tolerance, 1e-8), 5):
        bases = Bases(
            value=balancing_basis(reach_v, effect_v, cutoff),
            distribution=balancing_basis(reach_g, effect_g, cutoff),
            method="balanced-truncation",
        )
        reduced = project(system, bases)
        with contextlib.suppress(DeterminacyError):
            solve(reduced)
            break
    return reduced


def gramian_factor(generator: Matrix, start: Array, n_blocks: int) -> Array:
    """Rows L, of shape (rank, nodes), such that P = LᵀL solves A P + P Aᵀ + startᵀ start = 0.

    A is the `generator`, with a diagonal block for each of `n_blocks` income states. This is the
    low-rank alternating-direction iteration, which needs sparse solves alone.
    """
    fastest = max(2 * np.abs(generator.diagonal()).max(), 10 * SLOWEST_SHIFT)
    n_shifts = int(SHIFTS_PER_DECADE * np.log10(fastest / SLOWEST_SHIFT)) + 1
    shifts = list(np.geomspace(SLOWEST_SHIFT, fastest, n_shifts))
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
        if cycle >= PATIENCE and min(shifts) > LAST_SHIFT:
            shifts.append(min(shifts) / 10 ** (1 / SHIFTS_PER_DECADE))
            solvers.append(ShiftedSolver(generator, shifts[-1], n_blocks))
        residual = compressed_rows(residual, 0.1 * GRAMIAN_TOLERANCE * scale)
        for shift, solver in zip(shifts, solvers, strict=True):
            solved = np.array([solver.solve(row) for row in residual])
            factor = np.vstack([factor, np.sqrt(2 * shift) * solved])
            residual = residual - 2 * shift * solved
        factor = compressed_rows(factor, 0.01 * GRAMIAN_TOLERANCE * np.linalg.norm(factor))
    return factor


def _unit_rows(first: Array, second: Array, unit: float) -> tuple[Array, Array]:
    """Both halves of each non-zero row, scaled so that no variable's units matter.

    The `first` half belongs to v, and counts in this `unit`.
    """
    norms = np.linalg.norm(np.hstack([first / unit, second]), axis=1)
    used = norms > 0
    return first[used] / norms[used, None], second[used] / norms[used, None]
