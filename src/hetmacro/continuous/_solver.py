"""From a linear system to its stable solution."""

import numpy as np

from hetmacro.continuous._projection import unreduced
from hetmacro.continuous._schur import solve_saddle_path
from hetmacro.continuous._solution import ContinuousSolution
from hetmacro.continuous._system import LinearSystem
from hetmacro.numerics import check_type


def solve(system: LinearSystem, *, force_root_count: bool = False) -> ContinuousSolution:
    """Substitute out the static variables (Ahn et al. 2017, eq. 16), and find the stable path.

    Args:
        system: the result of `reduce` or `project`. That of `linearize` is solved whole.
        force_root_count: go on if the system has too many or too few stable roots. The solution's
            diagnostics then say `root_count_forced`, and it can be far off.

    Returns:
        The solution. `check` then estimates its error.

    Example:
        >>> import hetmacro as hm
        >>> model = hm.model_named("ks-continuous", n_assets=40)
        >>> steady = model.steady_state()
        >>> system = hm.continuous.linearize(model, steady)
        >>> reduced = hm.continuous.reduce(model, system, "rational-krylov")
        >>> hm.continuous.solve(reduced)
        <Solution by rational-krylov; variables: Y, C, I, Z, K and 2 more; shocks: tfp>
    """
    check_type("system", system, LinearSystem)
    if not system.is_reduced:
        system = unreduced(system)
    layout = system.layout
    n = layout.n_dynamic
    static_rule = system.static_rule()
    dynamics = system.matrix[:n, :n] + system.matrix[:n, n:] @ static_rule
    path = solve_saddle_path(dynamics, layout.n_forward, len(layout.shocks), force_root_count)
    loadings = np.vstack([path.loadings, static_rule @ path.loadings])
    return ContinuousSolution(
        steady=system.steady,
        diagnostics=system.diagnostics | path.diagnostics,
        layout=layout,
        reported=system.reported,
        transition=path.transition,
        outputs=system.outputs @ loadings,
        loadings=loadings,
        bases=system.bases,
    )
