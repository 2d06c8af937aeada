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
        The solution. `check` then estimates its error.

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
    units = system.units
    of_states = units[system.layout.n_forward :]
    loadings = solution.loadings / units[:, None] * of_states
    transition = solution.transition / of_states[:, None] * of_states
    residual = linalg.norm(now @ loadings + ahead @ loadings @ transition)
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
    n_forward = system.layout.n_forward
    policy, transition = SOLVERS[solver](now, ahead, n_forward)
    of_controls, of_states = np.split(system.units, [n_forward])
    policy = of_controls[:, None] * policy / of_states
    transition = of_states[:, None] * transition / of_states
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
    """The equations' rows in the system's `units`, each over its largest coefficient."""
    units = system.units
    now = system.now[: len(units)] * units
    ahead = system.ahead[: len(units)] * units
    scale = np.maximum(np.abs(now), np.abs(ahead)).max(axis=1, keepdims=True)
    if not np.isfinite(scale).all():
        raise ModelError("a derivative is not finite at the steady state")
    scale[scale == 0] = 1
    return now / scale, ahead / scale
