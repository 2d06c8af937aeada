"""Comparing two solutions of one model, by their responses to each shock."""

import numpy as np
from scipy import linalg

from hetmacro.continuous._solution import ContinuousSolution
from hetmacro.core import CHECKED_QUARTERS, response_errors
from hetmacro.typing import Array

STEP = 0.5


def errors_against(solution: ContinuousSolution, exact: ContinuousSolution) -> dict[str, Array]:
    """Each variable's error, for each shock that has any volatility."""
    errors = errors_between(unit_responses(solution), unit_responses(exact), exact)
    return {name: errors[name] for name, shock in exact.layout.shocks.items() if shock.volatility}


def errors_between(responses: Array, exact: Array, like: ContinuousSolution) -> dict[str, Array]:
    """Each variable's error by shock, from the `unit_responses` of two solutions `like` this."""
    return {
        shock: response_errors(
            responses[..., column], exact[..., column], like.layout, like.reported
        )
        for column, shock in enumerate(like.shocks)
    }


def unit_responses(solution: ContinuousSolution) -> Array:
    """Responses to shocks of size one, of shape (times, variables, shocks)."""
    advance = linalg.expm(STEP * solution.transition)
    states = np.eye(len(advance))[:, -len(solution.shocks) :]
    responses = []
    for _ in range(int(CHECKED_QUARTERS / STEP) + 1):
        responses.append(solution.observation @ states)
        states = advance @ states
    return np.array(responses)
