"""The stable solution of a continuous-time linear system (Ahn et al. 2017, section 2.2, step 3)."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import linalg

from hetmacro.errors import DeterminacyError
from hetmacro.numerics import ZERO_ROOT, check_rank_condition, check_root_count
from hetmacro.typing import Array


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
    used = roots <= slowest
    if used.sum() != n_used:
        raise DeterminacyError(
            f"the lowest {n_used} roots end inside a complex pair or a repeated root at "
            f"{slowest:.3g}, so their count cannot be forced; change the bases"
        )
    stable_vectors = _invariant_subspace(triangular, vectors, used)
    check_rank_condition(stable_vectors[n_forward:], n_stable)

    subspace = scale[:, None] * stable_vectors
    on_states = subspace[n_forward:]
    jumps = np.zeros((n_states, n_states - n_used))
    if n_used < n_states:
        jumps[:-n_shocks] = linalg.null_space(on_states.T)[:-n_shocks]
    coordinates = np.linalg.inv(np.hstack([on_states, jumps]))
    loadings = subspace @ coordinates[:n_used]
    drift = matrix @ loadings
    # What has jumped away is seen by no variable. Letting it decay keeps the states stationary.
    transition = drift[n_forward:] - jumps @ coordinates[n_used:]
    diagnostics = {
        "size": len(matrix),
        "states": n_states,
        "stable_roots": n_stable,
        "root_count_forced": n_stable != n_states,
        "slowest_root": slowest,
        "solution_residual": float(linalg.norm(drift - loadings @ transition) / linalg.norm(drift)),
    }
    return SaddlePath(loadings, transition, diagnostics)


def _invariant_subspace(triangular: Array, vectors: Array, selected: Any) -> Array:
    """Orthonormal columns for the `selected` roots of a Schur form, which is overwritten."""
    _, reordered, *_, failed = linalg.lapack.dtrsen(
        selected, triangular, vectors, job="N", overwrite_t=True, overwrite_q=True
    )
    if failed:
        raise DeterminacyError("stable and unstable roots are too close to be told apart")
    return reordered[:, : selected.sum()]
