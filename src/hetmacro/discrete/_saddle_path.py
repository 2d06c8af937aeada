"""The stable solution of 0 = now x + ahead E[x′], by two methods that check that it is unique.

x holds `n_forward` controls y and then the states s. Both return the policy G and the transition H,
with y = G s and s′ = H s.
"""

from collections.abc import Callable

import numpy as np
from scipy import linalg

from hetmacro.errors import ConvergenceError, DeterminacyError
from hetmacro.numerics import check_rank_condition, check_root_count
from hetmacro.typing import Array

# Derivatives by differences are exact to about this, so a root this near the circle is on it.
UNIT_ROOT = 1e-7
MAX_DOUBLINGS = 24  # 2²⁴ periods do not wear down such a root


def klein(now: Array, ahead: Array, n_forward: int) -> tuple[Array, Array]:
    """G and H from the ordered generalised Schur form (Klein 2000)."""
    n_states = len(now) - n_forward
    try:
        S, T, alpha, beta, _, Z = linalg.ordqz(-now, ahead, sort="iuc")
    except ValueError as error:
        raise DeterminacyError(
            "stable and unstable roots are too close to be told apart"
        ) from error
    _check_roots(alpha, beta, n_states)
    on_controls = Z[:n_forward, :n_states]
    on_states = Z[n_forward:, :n_states]
    check_rank_condition(on_states, n_states)
    inverse = np.linalg.inv(on_states)
    stable = np.linalg.solve(T[:n_states, :n_states], S[:n_states, :n_states])
    return on_controls @ inverse, on_states @ stable @ inverse


def time_iteration(now: Array, ahead: Array, n_forward: int) -> tuple[Array, Array]:
    """G and H by linear time iteration (Rendahl's method, as in Bayer, Born and Luetticke 2020).

    Given the states s and next period's controls y′, the system gives y = P s + F y′ and
    s′ = E s + Q y′. Chaining that map with itself doubles the horizon, so step n is time
    iteration's step 2ⁿ. Only the controls that some equation looks ahead to take part.
    """
    n_states = len(now) - n_forward
    awaited = np.flatnonzero(ahead[:, :n_forward].any(axis=0))
    try:
        with np.errstate(over="raise", invalid="raise"):
            on_unknown = np.hstack([now[:, :n_forward], ahead[:, n_forward:]])
            on_given = np.hstack([ahead[:, awaited], now[:, n_forward:]])
            one_period = -np.linalg.solve(on_unknown, on_given)
            from_controls, from_states = np.hsplit(one_period, [len(awaited)])
            F, Q = from_controls[:n_forward], from_controls[n_forward:]
            P, E = from_states[:n_forward], from_states[n_forward:]
            awaited_policy = _doubled(F[awaited], P[awaited], Q, E)
    except (np.linalg.LinAlgError, FloatingPointError, ConvergenceError) as error:
        alpha, beta = linalg.eigvals(-now, ahead, homogeneous_eigvals=True)
        _check_roots(alpha, beta, n_states)
        raise ConvergenceError(f"time iteration fails ({error}); use the solver 'klein'") from error
    transition = np.linalg.solve(np.eye(n_states) - Q @ awaited_policy, E)
    return P + F @ awaited_policy @ transition, transition


SOLVERS: dict[str, Callable[[Array, Array, int], tuple[Array, Array]]] = {
    "klein": klein,
    "time-iteration": time_iteration,
}


def _doubled(F: Array, P: Array, Q: Array, E: Array) -> Array:
    """The limit of P as the horizon doubles.

    E and F are powers of the roots kept and of the inverses of those left out. Both vanish only if
    the solution is stable and unique, so no root has to be computed.
    """
    identity = np.eye(len(F))
    left = np.inf
    for _ in range(MAX_DOUBLINGS):
        # The controls halfway, from the states at the start and the controls at the end
        feedback = np.linalg.inv(identity - P @ Q)
        from_states = feedback @ (P @ E)
        from_controls = feedback @ F
        EQ = E @ Q
        P = P + F @ from_states
        F = F @ from_controls
        Q = Q + EQ @ from_controls
        E = E @ E + EQ @ from_states
        sizes = float(np.linalg.norm(E)), float(np.linalg.norm(F))
        left = max(sizes)
        if left < 0.1 and sizes[0] * sizes[1] < 1e-14:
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
