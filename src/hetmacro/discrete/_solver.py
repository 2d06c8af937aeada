"""From a linear difference system to its stable solution."""

import numpy as np
from scipy import linalg

from hetmacro.discrete._saddle_path import SOLVERS
from hetmacro.discrete._solution import DiscreteSolution
from hetmacro.discrete._system import DifferenceSystem
from hetmacro.errors import ModelError, unknown_name
from hetmacro.numerics import check_type
from hetmacro.typing import Array


def solve(system: DifferenceSystem, *, solver: str = "klein") -> DiscreteSolution:
    """Find the stable solution of a linear system, and check that it is the only one.

    Args:
        system: the result of `linearize` or `balance`.
        solver: "klein", or the faster "time-iteration".

    Returns:
        The solution, as `Model.solve` gives it.

    Example:
        >>> import hetmacro as hm
        >>> model = hm.model_named("ks-discrete", n_assets=40)
        >>> steady = model.steady_state()
        >>> bases = hm.discrete.choose_bases(model, steady, "snapshots")
        >>> system = hm.discrete.linearize(model, steady, bases)
        >>> hm.discrete.solve(system)
        <Solution by snapshots; variables: Y, C, I, N, w and 5 more; shocks: tfp>
    """
    check_type("system", system, DifferenceSystem)
    solution = stable_solution(system, solver)
    now, ahead = _scaled_equations(system)
    loadings = solution.loadings
    residual = linalg.norm(now @ loadings + ahead @ loadings @ solution.transition)
    solution.diagnostics.update(
        slowest_root=float(np.abs(linalg.eigvals(solution.transition)).max()),
        solution_residual=float(residual / linalg.norm(loadings)),
    )
    return solution


def stable_solution(system: DifferenceSystem, solver: str) -> DiscreteSolution:
    """`solve`, without the diagnostics that take time to compute."""
    if solver not in SOLVERS:
        raise unknown_name("solver", solver, SOLVERS)
    size = system.layout.size
    now, ahead = _scaled_equations(system)
    policy, transition = SOLVERS[solver](now, ahead, system.layout.n_forward)
    n_states = len(transition)
    loadings = np.vstack([policy, np.eye(n_states)])
    notes = {"solver": solver, "size": size, "states": n_states, "stable_roots": n_states}
    return DiscreteSolution(
        steady=system.steady,
        diagnostics=system.diagnostics | notes,
        layout=system.layout,
        reported=system.reported,
        transition=transition,
        outputs=system.now[size:] @ loadings + system.ahead[size:] @ (loadings @ transition),
        loadings=loadings,
        bases=system.bases,
    )


def _scaled_equations(system: DifferenceSystem) -> tuple[Array, Array]:
    """The equations' rows of `now` and `ahead`, each over its largest coefficient."""
    now = system.now[: system.layout.size]
    ahead = system.ahead[: system.layout.size]
    scale = np.maximum(np.abs(now), np.abs(ahead)).max(axis=1, keepdims=True)
    if not np.isfinite(scale).all():
        raise ModelError("a derivative is not finite at the steady state")
    scale[scale == 0] = 1
    return now / scale, ahead / scale
