"""The stable solution of a continuous-time linear system (Ahn et al. 2017, section 2.2, step 3)."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import linalg

from hetmacro._errors import DeterminacyError
from hetmacro._types import Array

ZERO_ROOT = 1e-9
MIN_SINGULAR_VALUE = 1e-13


@dataclass(frozen=True, eq=False)
class SaddlePath:
    """forward = `policy` states and d states = `transition` states dt (eq. 17)."""

    policy: Array
    transition: Array
    diagnostics: dict[str, Any]


def solve_saddle_path(matrix: Array, n_forward: int, force_root_count: bool = False) -> SaddlePath:
    """Solve E[ds] = matrix s dt, where the first `n_forward` entries of s can jump.

    An ordered real Schur form gives the stable invariant subspace. A unique stable solution needs
    one stable root for each state, and that subspace must reach every state (Blanchard and Kahn).
    With `force_root_count` the lowest roots count as stable, whatever their sign.
    """
    n_states = len(matrix) - n_forward
    balanced, (scale, _) = linalg.matrix_balance(matrix, permute=False, separate=True)
    triangular, vectors = linalg.schur(balanced, overwrite_a=True)
    # The 2 × 2 block of a complex pair has the pair's real part twice on its diagonal.
    roots = np.diag(triangular).copy()
    n_stable = int((roots < -ZERO_ROOT).sum())
    ordered = np.sort(roots)
    if not force_root_count:
        _check_root_count(ordered, n_stable, n_states)
    selected = roots <= ordered[n_states - 1]
    if selected.sum() != n_states:
        raise DeterminacyError(
            f"the lowest {n_states} roots end inside a complex pair or a repeated root at "
            f"{ordered[n_states - 1]:.3g}, so their count cannot be forced; change the bases"
        )
    _, vectors, *_, failed = linalg.lapack.dtrsen(
        selected, triangular, vectors, job="N", overwrite_t=True, overwrite_q=True
    )
    if failed:
        raise DeterminacyError("stable and unstable roots are too close to be told apart")

    on_forward, on_states = vectors[:n_forward, :n_states], vectors[n_forward:, :n_states]
    reach = float(linalg.svdvals(on_states)[-1])
    if reach < MIN_SINGULAR_VALUE:
        raise DeterminacyError(
            f"no stable solution: there are {n_stable} stable roots for {n_states} states, but the "
            f"rank condition fails (singular value {reach:.1e}); a state explodes on its own"
        )
    policy = np.linalg.solve(on_states.T, on_forward.T).T
    policy *= scale[:n_forward, None] / scale[n_forward:]

    subspace = np.vstack([policy, np.eye(n_states)])
    image = matrix @ subspace
    transition = image[n_forward:]
    residual = np.linalg.norm(image[:n_forward] - policy @ transition) / np.linalg.norm(image)
    diagnostics = {
        "size": len(matrix),
        "states": n_states,
        "stable_roots": n_stable,
        "root_count_forced": n_stable != n_states,
        "slowest_root": float(ordered[n_states - 1]),
        "solution_residual": float(residual),
    }
    return SaddlePath(policy, transition, diagnostics)


def _check_root_count(roots: Array, n_stable: int, n_states: int) -> None:
    count = f"{n_stable} stable roots for {n_states} predetermined variables"
    if (n_zero := int((np.abs(roots) <= ZERO_ROOT).sum())) > 0:
        raise DeterminacyError(
            f"no unique stable solution: {count}, and {n_zero} at zero; look for a quantity "
            "that is conserved or a shock that is permanent"
        )
    if n_stable != n_states:
        verdict = "no stable solution" if n_stable < n_states else "indeterminate"
        nearest = roots[np.argmin(np.abs(roots))]
        raise DeterminacyError(
            f"{verdict}: {count} (the root nearest zero is {nearest:.3g}); check the policy "
            "rules, or enlarge the bases if the model is reduced"
        )
