"""The two conditions of Blanchard and Kahn for a unique stable solution of a linear system."""

import numpy as np
from scipy import linalg

from hetmacro.errors import DeterminacyError
from hetmacro.typing import Array

ZERO_ROOT = 1e-9
MIN_SINGULAR_VALUE = 1e-13


def check_root_count(
    roots: Array, n_states: int, boundary: float = 0.0, margin: float = ZERO_ROOT
) -> None:
    """Raise unless there is one stable root for each state, and none on the boundary.

    In continuous time `roots` are real parts, and the boundary is zero. In discrete time they are
    moduli, and the boundary is one. A root within `margin` of the boundary counts as on it.
    """
    distances = np.abs(roots - boundary)
    n_stable = int((roots < boundary - margin).sum())
    n_neutral = int((distances <= margin).sum())
    count = f"{n_stable} stable roots for {n_states} predetermined variables"
    where = "the unit circle" if boundary else "zero"
    if n_neutral > 0:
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


def check_rank_condition(on_states: Array, n_stable: int) -> None:
    """Raise unless a stable path starts from every state.

    `on_states` has a row for each state and a column for each stable direction that is used.
    """
    reach = linalg.svdvals(on_states)[-1]
    if reach < MIN_SINGULAR_VALUE:
        raise DeterminacyError(
            f"no stable solution: there are {n_stable} stable roots for {len(on_states)} states, "
            f"but the rank condition fails (singular value {reach:.1e}); a state explodes on its "
            "own"
        )
