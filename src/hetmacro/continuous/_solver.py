"""Solving a linear system that is small enough to be dense."""

import numpy as np

from hetmacro.solvers._linear_system import LinearSystem
from hetmacro.solvers._recursive import RecursiveSolution
from hetmacro.solvers._schur import solve_saddle_path


def solve_system(system: LinearSystem, force_root_count: bool = False) -> RecursiveSolution:
    """Substitute out the static variables (Ahn et al. 2017, eq. 16) and find the stable path."""
    layout, n = system.layout, system.layout.n_dynamic
    static_rule = system.static_rule()
    dynamics = system.matrix[:n, :n] + system.matrix[:n, n:] @ static_rule
    path = solve_saddle_path(dynamics, layout.n_forward, len(layout.shocks), force_root_count)
    loadings = np.vstack([path.loadings, static_rule @ path.loadings])
    return RecursiveSolution(
        steady=system.steady,
        diagnostics=system.diagnostics | path.diagnostics,
        _layout=layout,
        _reported=system.reported,
        _transition=path.transition,
        _outputs=system.outputs @ loadings,
        _loadings=loadings,
        _bases=system.bases,
        _discrete=False,
    )
