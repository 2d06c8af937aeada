"""The stable solution of a linear difference system, by two methods that check it is unique."""

from collections.abc import Callable

import numpy as np
from scipy import linalg

from hetmacro._errors import ConvergenceError, DeterminacyError, ModelError, unknown_name
from hetmacro._types import Array
from hetmacro.solvers._difference_system import DifferenceSystem
from hetmacro.solvers._recursive import RecursiveSolution
from hetmacro.solvers._schur import MIN_SINGULAR_VALUE, check_root_count

# Derivatives by differences are exact to about this, so a root this near the circle is on it.
UNIT_ROOT = 1e-7
MAX_DOUBLINGS = 24  # 2²⁴ periods do not wear down such a root


def klein(now: Array, ahead: Array, n_forward: int) -> tuple[Array, Array]:
    """The policy G and the transition H, from the ordered generalised Schur form (Klein 2000)."""
    n_states = len(now) - n_forward
    try:
        S, T, alpha, beta, _, Z = linalg.ordqz(-now, ahead, sort="iuc")
    except ValueError as error:
        raise DeterminacyError(
            "stable and unstable roots are too close to be told apart"
        ) from error
    _check_roots(alpha, beta, n_states)
    on_forward, on_states = Z[:n_forward, :n_states], Z[n_forward:, :n_states]
    if (reach := linalg.svdvals(on_states)[-1]) < MIN_SINGULAR_VALUE:
        raise DeterminacyError(
            f"no stable solution: there are {n_states} stable roots for as many states, but the "
            f"rank condition fails (singular value {reach:.1e}); a state explodes on its own"
        )
    inverse = np.linalg.inv(on_states)
    stable = np.linalg.solve(T[:n_states, :n_states], S[:n_states, :n_states])
    return on_forward @ inverse, on_states @ stable @ inverse


def time_iteration(now: Array, ahead: Array, n_forward: int) -> tuple[Array, Array]:
    """G and H by linear time iteration (Rendahl's method, as in Bayer, Born and Luetticke 2020).

    Given the states s and next period's controls y′, the system gives y = P s + F y′ and
    s′ = E s + Q y′. Chaining that map with itself doubles the horizon, so step n is time
    iteration's step 2ⁿ. Only the controls that some equation looks ahead to take part.
    """
    n, n_states = n_forward, len(now) - n_forward
    awaited = np.flatnonzero(ahead[:, :n].any(axis=0))
    try:
        with np.errstate(over="raise", invalid="raise"):
            unknown = np.hstack([now[:, :n], ahead[:, n:]])
            period = -np.linalg.solve(unknown, np.hstack([ahead[:, awaited], now[:, n:]]))
            on_controls, on_states = np.hsplit(period, [len(awaited)])
            Q, E = on_controls[n:], on_states[n:]
            policy = _doubled(on_controls[awaited], on_states[awaited], Q, E)
    except (np.linalg.LinAlgError, FloatingPointError, ConvergenceError) as error:
        alpha, beta = linalg.eigvals(-now, ahead, homogeneous_eigvals=True)
        _check_roots(alpha, beta, n_states)
        raise ConvergenceError(f"time iteration fails ({error}); use the solver 'klein'") from error
    transition = np.linalg.solve(np.eye(n_states) - Q @ policy, E)
    return on_states[:n] + on_controls[:n] @ policy @ transition, transition


SOLVERS: dict[str, Callable[[Array, Array, int], tuple[Array, Array]]] = {
    "klein": klein,
    "time-iteration": time_iteration,
}


def solve_difference_system(system: DifferenceSystem, solver: str = "klein") -> RecursiveSolution:
    """`recursive_solution`, with the diagnostics that take time to compute."""
    solution = recursive_solution(system, solver)
    (now, ahead), loadings = _scaled(system), solution._loadings
    residual = linalg.norm(now @ loadings + ahead @ loadings @ solution._transition)
    solution.diagnostics.update(
        slowest_root=float(np.abs(linalg.eigvals(solution._transition)).max()),
        solution_residual=float(residual / linalg.norm(loadings)),
    )
    return solution


def recursive_solution(system: DifferenceSystem, solver: str) -> RecursiveSolution:
    if solver not in SOLVERS:
        raise unknown_name("solver", solver, SOLVERS)
    layout, n = system.layout, system.layout.size
    policy, transition = SOLVERS[solver](*_scaled(system), layout.n_forward)
    loadings = np.vstack([policy, np.eye(n_states := len(transition))])
    return RecursiveSolution(
        steady=system.steady,
        diagnostics=system.diagnostics
        | {"solver": solver, "size": n, "states": n_states, "stable_roots": n_states},
        _layout=layout,
        _reported=system.reported,
        _transition=transition,
        _outputs=system.now[n:] @ loadings + system.ahead[n:] @ (loadings @ transition),
        _loadings=loadings,
        _bases=system.bases,
        _discrete=True,
    )


def _scaled(system: DifferenceSystem) -> tuple[Array, Array]:
    """The equations, each over its largest coefficient."""
    now, ahead = (matrix[: system.layout.size] for matrix in (system.now, system.ahead))
    scale = np.maximum(np.abs(now), np.abs(ahead)).max(axis=1, keepdims=True)
    if not np.isfinite(scale).all():
        raise ModelError("a derivative is not finite at the steady state")
    scale[scale == 0] = 1
    return now / scale, ahead / scale


def _doubled(F: Array, P: Array, Q: Array, E: Array) -> Array:
    """E and F are powers of the roots kept and of the inverses of those left out.

    Both vanish only if the solution is stable and unique, so no root has to be computed.
    """
    identity, left = np.eye(len(F)), np.inf
    for _ in range(MAX_DOUBLINGS):
        factors = np.linalg.inv(identity - P @ Q)
        known, awaited = factors @ (P @ E), factors @ F
        EQ = E @ Q
        F, P, Q, E = F @ awaited, P + F @ known, Q + EQ @ awaited, E @ E + EQ @ known
        sizes = float(np.linalg.norm(E)), float(np.linalg.norm(F))
        if (left := max(sizes)) < 0.1 and sizes[0] * sizes[1] < 1e-14:
            return P
    raise ConvergenceError(f"the horizon still has a weight of {left:.1e}", left)


def _check_roots(alpha: Array, beta: Array, n_states: int) -> None:
    """The roots are alpha/beta, and infinite for a static equation."""
    alpha, beta = np.abs(alpha), np.abs(beta)
    if (np.maximum(alpha, beta) < 1e-12).any():
        raise DeterminacyError(
            "indeterminate: the equations are not independent; look for a repeated condition, or "
            "a variable that enters none"
        )
    moduli = alpha / np.maximum(beta, 1e-300 + 1e-30 * alpha)
    check_root_count(moduli, n_states, boundary=1.0, margin=UNIT_ROOT)
