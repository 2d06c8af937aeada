"""From equilibrium conditions to a linear system (Ahn et al. 2017, section 2.2, step 2)."""

import copy
from collections.abc import Mapping

import numpy as np
from scipy import sparse

from hetmacro.continuous._couplings import conserves_mass
from hetmacro.continuous._implicit_prices import with_explicit_prices
from hetmacro.continuous._model import (
    ContinuousEquations,
    check_model,
    equations_of,
    layout_of,
    reported_scalars,
    steady_levels,
)
from hetmacro.continuous._model_checks import (
    check_same_values,
    steady_state_residual,
    warn_of_oddities,
)
from hetmacro.continuous._system import LinearSystem
from hetmacro.core import (
    Layout,
    Statistic,
    SteadyState,
    Variables,
    checked_statistics,
    finite_jacobian,
    natural_sizes,
    own_steady_state,
    reported_entries,
)
from hetmacro.numerics import check_masses_at_rest, independent
from hetmacro.typing import Array, Matrix, Numeric


def linearize(
    model: ContinuousEquations,
    steady: SteadyState | None = None,
    statistics: Mapping[str, Statistic] | None = None,
) -> LinearSystem:
    """Differentiate a model's conditions at its steady state, exactly and on the whole grid.

    Args:
        model: a `ContinuousTimeModel`.
        steady: its steady state, which is computed if it is not given.
        statistics: further scalars to report, as in `Model.solve`.

    Returns:
        The sparse linear system, for `reduce`, `project` or `solve`.

    Example:
        >>> import hetmacro as hm
        >>> model = hm.model_named("ks-continuous", n_assets=40)
        >>> hm.continuous.linearize(model)
        <LinearSystem in continuous time; reduction: none; equations: 164; shocks: tfp>
    """
    check_model(model)
    statistics = checked_statistics(statistics)
    system = linear_system(model, own_steady_state(model, steady), statistics)
    warn_of_oddities(model, system)
    return system


def linear_system(
    model: ContinuousEquations, steady: SteadyState, statistics: Mapping[str, Statistic]
) -> LinearSystem:
    """`linearize`, at any steady state that satisfies the model's equations."""
    layout = layout_of(model, steady)
    levels = steady_levels(layout, steady)
    plain = model.conditions(Variables(**copy.deepcopy(levels)), steady)

    # Variables that carry their derivatives give every equation's Jacobian in one evaluation.
    x = independent(levels)
    conditions = model.conditions(Variables(**x), steady)
    equations = equations_of(layout, x, conditions)
    scalars = reported_scalars(x, conditions, statistics)
    jacobians = {name: finite_jacobian(name, rhs, layout.size) for name, rhs in equations.items()}
    rows = [finite_jacobian(name, scalar, layout.size) for name, scalar in scalars.items()]
    outputs = sparse.vstack(rows).toarray()

    magnitudes = _magnitudes(model, layout, levels, jacobians)
    terms = {name: abs(jacobian) @ magnitudes for name, jacobian in jacobians.items()}
    if layout.value:  # Only the slopes of v matter, so its level says nothing of an output's size.
        magnitudes[layout.slices[layout.value]] = 0.0
    sizes = dict(zip(scalars, np.abs(outputs) @ magnitudes, strict=True))
    check_same_values(equations, equations_of(layout, levels, plain), terms)
    check_same_values(scalars, reported_scalars(levels, plain, statistics), sizes)
    residual = steady_state_residual(equations, terms, layout.distribution)

    stacked = sparse.vstack(list(jacobians.values()), format="csr")
    matrix = with_explicit_prices(stacked, layout)
    matrix.eliminate_zeros()
    matrix.indices, matrix.indptr = sparse.safely_cast_index_arrays(matrix)  # a quarter less memory
    system = LinearSystem(
        layout,
        steady,
        matrix,
        clearing=stacked[layout.n_dynamic :].toarray(),
        outputs=outputs,
        reported=reported_entries(model, scalars, sizes, statistics),
        diagnostics={"unreduced_size": layout.n_dynamic, "steady_state_residual": residual},
    )
    # A predetermined array whose total can change need not be a distribution.
    if layout.distribution and conserves_mass(system):
        check_masses_at_rest(layout.distribution, steady[layout.distribution])
    return system


def _magnitudes(
    model: ContinuousEquations,
    layout: Layout,
    levels: Mapping[str, Numeric],
    jacobians: Mapping[str, Matrix],
) -> Array:
    """The natural size of each entry of x. An array's entries are their own."""
    magnitudes = np.concatenate([np.abs(np.ravel(level)) for level in levels.values()])
    scalars = {name: level for name, level in levels.items() if not layout.shapes[name]}
    columns = [layout.slices[name].start for name in scalars]
    # The distribution counts as one more scalar, of size one, with one equation.
    masses = np.zeros(layout.size)
    if layout.distribution:
        masses[layout.slices[layout.distribution]] = 1.0
    slopes = []
    for name, jacobian in jacobians.items():
        if name != layout.value:
            row = np.ravel(abs(jacobian).sum(axis=0))
            slopes.append([*row[columns], row @ (masses * magnitudes)])
    known = {name: x for name, x in scalars.items() if name not in model.rates and x > 1e-10}
    sizes = natural_sizes(
        np.array(slopes), scalars | {"": 1.0}, known | {"": 1.0}, list(layout.shocks.values())
    )
    magnitudes[columns] = [sizes[name] for name in scalars]
    return magnitudes
