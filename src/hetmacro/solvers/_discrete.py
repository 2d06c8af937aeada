"""The stable solution of a linear difference system, by two methods that check it is unique."""

from collections.abc import Callable

import numpy as np
from scipy import linalg

from hetmacro._errors import ConvergenceError, DeterminacyError, unknown_name
from hetmacro._types import Array
from hetmacro.solvers._difference_system import DifferenceSystem
from hetmacro.solvers._recursive import RecursiveSolution
from hetmacro.solvers._schur import MIN_SINGULAR_VALUE, check_root_count

MAX_DOUBLINGS = 30
# Derivatives by differences are exact to about this, so a root this near the circle is on it.
UNIT_ROOT = 1e-7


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
    iteration's step 2ⁿ.
    """
    n, n_states = n_forward, len(now) - n_forward
    try:
        with np.errstate(over="raise", invalid="raise"):
            unknown = np.hstack([now[:, :n], ahead[:, n:]])
            period = -np.linalg.solve(unknown, np.hstack([ahead[:, :n], now[:, n:]]))
            F, P, Q, E = period[:n, :n], period[:n, n:], period[n:, :n], period[n:, n:]
            policy = _doubled(F, P, Q, E)
    except (np.linalg.LinAlgError, FloatingPointError, ConvergenceError) as error:
        alpha, beta = linalg.eigvals(-now, ahead, homogeneous_eigvals=True)
        _check_roots(alpha, beta, n_states)
        raise ConvergenceError(f"time iteration fails ({error}); use the solver 'klein'") from error
    transition = np.linalg.solve(np.eye(n_states) - Q @ policy, E)
    # The roots that the solution leaves out are the inverses of this matrix's.
    others = linalg.eigvals(np.linalg.solve(np.eye(n) - policy @ Q, F))
    ours = linalg.eigvals(transition)
    _check_roots(np.append(ours, np.ones(n)), np.append(np.ones(n_states), others), n_states)
    return policy, transition


SOLVERS: dict[str, Callable[[Array, Array, int], tuple[Array, Array]]] = {
    "klein": klein,
    "time-iteration": time_iteration,
}


def solve_difference_system(system: DifferenceSystem, solver: str = "klein") -> RecursiveSolution:
    if solver not in SOLVERS:
        raise unknown_name("solver", solver, SOLVERS)
    layout, n = system.layout, system.layout.size
    scale = np.abs(np.hstack([system.now[:n], system.ahead[:n]])).max(axis=1, keepdims=True)
    now, ahead = (
        matrix[:n] / np.where(scale > 0, scale, 1) for matrix in (system.now, system.ahead)
    )
    policy, transition = SOLVERS[solver](now, ahead, layout.n_forward)
    loadings = np.vstack([policy, np.eye(len(transition))])
    forecasts = loadings @ transition
    diagnostics = {
        "solver": solver,
        "size": n,
        "states": len(transition),
        "stable_roots": len(transition),
        "slowest_root": float(np.abs(linalg.eigvals(transition)).max()),
        "solution_residual": float(
            linalg.norm(now @ loadings + ahead @ forecasts) / linalg.norm(loadings)
        ),
    }
    return RecursiveSolution(
        steady=system.steady,
        diagnostics=system.diagnostics | diagnostics,
        _layout=layout,
        _reported=system.reported,
        _transition=transition,
        _outputs=system.now[n:] @ loadings + system.ahead[n:] @ forecasts,
        _loadings=loadings,
        _bases=system.bases,
        _discrete=True,
    )


def _doubled(F: Array, P: Array, Q: Array, E: Array) -> Array:
    change = np.inf
    for _ in range(MAX_DOUBLINGS):
        factors = np.linalg.inv(np.eye(len(E)) - Q @ P)
        onward, back = factors @ E, factors @ (Q @ F)
        FP = F @ P
        update = FP @ onward
        F, P, Q, E = F @ F + FP @ back, P + update, Q + E @ back, E @ onward
        if (change := linalg.norm(update)) <= 1e-13 * linalg.norm(P):
            return P
    raise ConvergenceError(f"the policy still changes by {change:.1e}", float(change))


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
