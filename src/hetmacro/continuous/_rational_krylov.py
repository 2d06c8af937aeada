"""Rational Krylov reduction of the value function and the distribution.

Powers of B_gg match the responses' Taylor series at t = 0, which the fastest nodes dominate. Solves
with (s I − B) match their Laplace transform at s, that is, at horizons near 1/s. A few shifts s
therefore cover every horizon with a few dozen vectors.
"""

import dataclasses
import logging

import numpy as np
from scipy import linalg

from hetmacro._errors import ConvergenceError, DeterminacyError
from hetmacro._parameters import checked_number
from hetmacro._types import Array, Matrix
from hetmacro.numerics._sparse_solve import ShiftedSolver
from hetmacro.reduction._arnoldi import Subspace, drivers, observables
from hetmacro.reduction._projection import Basis, conserves_mass, project
from hetmacro.solvers._continuous import solve_system
from hetmacro.solvers._linear_system import LinearSystem
from hetmacro.solvers._recursive import RecursiveSolution

SHIFTS = (0.01, 0.1, 1.0, 10.0)
# The projection uses the exact matrices, so a rough solve costs efficiency, not accuracy.
SOLVE_TOLERANCE = 1e-4
WEIGHT_FLOOR = 1e-14
CHECKED_STEP, CHECKED_QUARTERS = 0.5, 200
MAX_ROUNDS_WITHOUT_SOLUTION = 5

logger = logging.getLogger(__name__)


class RationalSpace:
    """The span of `start` and of repeated solves with (s I − generator), for each shift in turn.

    Under weights that the generator leaves stationary it is dissipative, and so is its projection:
    the reduction cannot move the block's roots across zero.
    """

    def __init__(
        self, generator: Matrix, start: Array, weights: Array, n_blocks: int, zero_sum: bool = False
    ) -> None:
        generator = generator.tocsr()
        self._solvers = [ShiftedSolver(generator, shift, n_blocks) for shift in SHIFTS]
        self._space = Subspace(len(weights), weights)
        self._skipped = len(self._space.extend(np.ones((int(zero_sum), len(weights)))))
        self._block = self._space.extend(start)

    def grow(self) -> None:
        for solver in self._solvers:
            solved = [solver.solve(vector, SOLVE_TOLERANCE) for vector in self._block]
            self._block = self._space.extend(np.reshape(solved, self._block.shape))

    def basis(self, of_masses: bool) -> Basis:
        """v ≈ W ν is a function on the grid, and g ≈ diag(weights) W γ a measure."""
        W, weights = self._space.vectors[self._skipped :].T, self._space.weights
        return Basis(weights[:, None] * W, W) if of_masses else Basis(W, W, weights=weights)


def rational_krylov(
    system: LinearSystem, tolerance: float = 1e-3, max_rounds: int = 20
) -> LinearSystem:
    """Grow both bases, one solve per shift a round, until the responses settle.

    They have settled when no reported response to any shock moves by more than `tolerance` times
    its peak from one round to the next.
    """
    tolerance = checked_number("tolerance", tolerance, "(0, inf)")
    max_rounds = checked_number("max_rounds", max_rounds, "[2, 1000]", whole=True)
    spaces = rational_spaces(system)
    previous, change, failures = None, np.inf, 0
    for rounds in range(1, max_rounds + 1):
        reduced = None  # Frees the last round's bases before the next are built.
        reduced = grow_and_project(system, spaces)
        try:
            responses = _unit_responses(solve_system(reduced))
        except DeterminacyError:
            failures += 1  # Small bases can miscount the roots of a sound model.
            if failures == MAX_ROUNDS_WITHOUT_SOLUTION or rounds == max_rounds:
                raise
            continue
        if previous is not None:
            change = _relative_change(responses, previous)
        logger.debug("round %d: size %d, change %.1e", rounds, reduced.layout.size, change)
        if change <= tolerance:
            notes = reduced.diagnostics | {"rounds": rounds, "reduction_error": change}
            return dataclasses.replace(reduced, diagnostics=notes)
        previous, failures = responses, 0
    raise ConvergenceError(
        f"the responses still change by {change:.1e} of their peak after {max_rounds} rounds; "
        "raise max_rounds or the tolerance",
        change,
    )


def rational_spaces(system: LinearSystem) -> dict[str, RationalSpace]:
    """For v, the reach of prices and shocks. For g, the integrals that the model needs."""
    layout, spaces = system.layout, {}
    masses = None
    if name := layout.distribution:
        masses = np.abs(system.steady[name]).ravel() + WEIGHT_FLOOR
        generator, n_blocks = system.block(name, name).T, layout.shapes[name][0]
        start = observables(system, name)
        spaces[name] = RationalSpace(generator, start, masses, n_blocks, conserves_mass(system))
    if name := layout.value:
        generator, n_blocks = -system.block(name, name), layout.shapes[name][0]
        if masses is None or len(masses) != generator.shape[0]:
            masses = np.ones(generator.shape[0])
        # The HJB's generator need not be the distribution's. Weigh each node by the discounted
        # time that households spend there under the former.
        time_spent = ShiftedSolver(generator.T, 0.0, n_blocks).solve(masses, 1e-8)
        weights = np.abs(time_spent) / np.abs(time_spent).sum() + WEIGHT_FLOOR
        spaces[name] = RationalSpace(generator, drivers(system, name), weights, n_blocks)
    return spaces


def grow_and_project(system: LinearSystem, spaces: dict[str, RationalSpace]) -> LinearSystem:
    """One more round."""
    for space in spaces.values():
        space.grow()
    bases = {
        name: space.basis(name == system.layout.distribution) for name, space in spaces.items()
    }
    return project(system, bases, method="rational-krylov")


def _unit_responses(solution: RecursiveSolution) -> Array:
    """Responses to shocks of size one, of shape (times, variables, shocks)."""
    advance = linalg.expm(CHECKED_STEP * solution._transition)
    states = np.eye(len(advance))[:, -len(solution.shocks) :]
    responses = []
    for _ in range(int(CHECKED_QUARTERS / CHECKED_STEP) + 1):
        responses.append(solution._observation @ states)
        states = advance @ states
    return np.array(responses)


def _relative_change(responses: Array, previous: Array) -> float:
    peaks = np.abs(responses).max(axis=0)
    # A variable that the model holds constant has only rounding noise for a peak.
    floor = 1e-5 * peaks.max(axis=0)
    return float((np.abs(responses - previous) / np.maximum(peaks, floor)).max())
