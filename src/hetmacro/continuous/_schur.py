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
    """(forward, states) = `loadings` states, and d states = `transition` states dt (eq. 17)."""

    loadings: Array
    transition: Array
    diagnostics: dict[str, Any]


def solve_saddle_path(
    matrix: Array, n_forward: int, n_shocks: int, force_root_count: bool = False
) -> SaddlePath:
    """Solve E[ds] = matrix s dt, where s starts with what can jump and ends with the shocks.

    An ordered real Schur form gives the stable invariant subspace. A unique stable solution needs
    one stable root for each state, and that subspace must reach every state (Blanchard and Kahn).

    With `force_root_count`, surplus stable roots are left out, the slowest first. If there are too
    few, the endogenous states jump to the nearest point from which a stable path starts.
    """
    n_states = len(matrix) - n_forward
    balanced, (scale, _) = linalg.matrix_balance(matrix, permute=False, separate=True)
    triangular, vectors = linalg.schur(balanced, overwrite_a=True)
    # The 2 × 2 block of a complex pair has the pair's real part twice on its diagonal.
    roots = np.diag(triangular).copy()
    n_stable = int((roots < -ZERO_ROOT).sum())
    if not force_root_count or n_stable < n_shocks:
        check_root_count(roots, n_states)
    n_used = min(n_stable, n_states)
    slowest = float(np.sort(roots)[n_used - 1])
    if (roots <= slowest).sum() != n_used:
        raise DeterminacyError(
            f"the lowest {n_used} roots end inside a complex pair or a repeated root at "
            f"{slowest:.3g}, so their count cannot be forced; change the bases"
        )
    _, vectors, *_, failed = linalg.lapack.dtrsen(
        roots <= slowest, triangular, vectors, job="N", overwrite_t=True, overwrite_q=True
    )
    if failed:
        raise DeterminacyError("stable and unstable roots are too close to be told apart")
    if (reach := linalg.svdvals(vectors[n_forward:, :n_used])[-1]) < MIN_SINGULAR_VALUE:
        raise DeterminacyError(
            f"no stable solution: there are {n_stable} stable roots for {n_states} states, but the "
            f"rank condition fails (singular value {reach:.1e}); a state explodes on its own"
        )

    subspace = scale[:, None] * vectors[:, :n_used]
    jumps = np.zeros((n_states, n_states - n_used))
    if n_used < n_states:
        jumps[:-n_shocks] = linalg.null_space(subspace[n_forward:].T)[:-n_shocks]
    coordinates = np.linalg.inv(np.hstack([subspace[n_forward:], jumps]))
    loadings = subspace @ coordinates[:n_used]
    image = matrix @ loadings
    # What has jumped away is seen by no variable. Letting it decay keeps the states stationary.
    transition = image[n_forward:] - jumps @ coordinates[n_used:]
    diagnostics = {
        "size": len(matrix),
        "states": n_states,
        "stable_roots": n_stable,
        "root_count_forced": n_stable != n_states,
        "slowest_root": slowest,
        "solution_residual": float(linalg.norm(image - loadings @ transition) / linalg.norm(image)),
    }
    return SaddlePath(loadings, transition, diagnostics)


def check_root_count(
    roots: Array, n_states: int, boundary: float = 0.0, margin: float = ZERO_ROOT
) -> None:
    """`roots` are real parts in continuous time, and moduli with a boundary of one in discrete."""
    distances = np.abs(roots - boundary)
    n_stable = int((roots < boundary - margin).sum())
    count = f"{n_stable} stable roots for {n_states} predetermined variables"
    where = "the unit circle" if boundary else "zero"
    if (n_neutral := int((distances <= margin).sum())) > 0:
        raise DeterminacyError(
            f"no unique stable solution: {count}, and {n_neutral} at {where}; look for a quantity "
            "that is conserved or a shock that is permanent"
        )
    if n_stable != n_states:
        verdict = "no stable solution" if n_stable < n_states else "indeterminate"
        raise DeterminacyError(
            f"{verdict}: {count} (the root nearest {where} is {roots[distances.argmin()]:.4g}); "
            "check the policy rules, or enlarge the bases if the model is reduced"
        )
