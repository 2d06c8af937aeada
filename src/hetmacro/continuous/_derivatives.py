"""From equilibrium conditions to a linear system (Ahn et al. 2017, section 2.2, step 2)."""

import copy
from collections.abc import Mapping
from types import SimpleNamespace

import numpy as np
from scipy import sparse

from hetmacro.continuous._implicit_prices import with_explicit_prices
from hetmacro.continuous._model import (
    ContinuousEquations,
    check_model,
    equations_of,
    layout_of,
    reported_scalars,
    steady_levels,
)
from hetmacro.continuous._system import LinearSystem
from hetmacro.core import (
    STEADY_STATE_TOLERANCE,
    Statistic,
    SteadyState,
    checked_statistics,
    finite_jacobian,
    reported_entries,
)
from hetmacro.errors import ModelError, NoEquilibriumError
from hetmacro.numerics import independent, value_of
from hetmacro.typing import Matrix, Numeric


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
    steady = model.steady_state() if steady is None else steady
    layout = layout_of(model, steady)
    levels = steady_levels(layout, steady)

    # Variables that carry their derivatives give every equation's Jacobian in one evaluation.
    x = independent(levels)
    conditions = model.conditions(SimpleNamespace(**x), steady)
    equations = equations_of(layout, x, conditions)
    scalars = reported_scalars(x, conditions, statistics)

    plain = model.conditions(SimpleNamespace(**copy.deepcopy(levels)), steady)
    _check_same_values(equations, equations_of(layout, levels, plain))
    _check_same_values(scalars, reported_scalars(levels, plain, statistics))

    jacobians = [finite_jacobian(name, rhs, layout.size) for name, rhs in equations.items()]
    residual = _steady_state_residual(equations, jacobians, levels, layout.distribution)
    stacked = sparse.vstack(jacobians, format="csr")
    matrix = with_explicit_prices(stacked, layout)
    matrix.eliminate_zeros()
    matrix.indices, matrix.indptr = sparse.safely_cast_index_arrays(matrix)  # a quarter less memory

    reported = reported_entries(model, scalars, statistics)
    outputs = [finite_jacobian(name, scalar, layout.size) for name, scalar in scalars.items()]
    return LinearSystem(
        layout,
        steady,
        matrix,
        clearing=stacked[layout.n_dynamic :].toarray(),
        outputs=sparse.vstack(outputs).toarray(),
        reported=reported,
        diagnostics={"unreduced_size": layout.n_dynamic, "steady_state_residual": residual},
    )


def _check_same_values(differentiated: Mapping[str, Numeric], plain: Mapping[str, Numeric]) -> None:
    """Raise if carrying derivatives changed a value.

    A slice of a plain array is a view of it, and a slice of one with derivatives is a copy. Code
    that writes through a view therefore computes something else when it is differentiated.
    """
    for name, expected in plain.items():
        scale = 1 + np.abs(expected).max()
        if np.abs(value_of(differentiated[name]) - expected).max() > 1e-6 * scale:
            raise ModelError(
                f"{name} changes when it is differentiated; avoid `out=` and updating a slice "
                "through another name"
            )


def _steady_state_residual(
    equations: Mapping[str, Numeric],
    jacobians: list[Matrix],
    levels: Mapping[str, Numeric],
    distribution: str | None,
) -> float:
    """The largest residual, relative to the size of the terms that cancel in its equation."""
    magnitudes = np.concatenate([np.abs(np.ravel(level)) for level in levels.values()])
    worst = 0.0
    for (name, rhs), jacobian in zip(equations.items(), jacobians, strict=True):
        terms = abs(jacobian) @ magnitudes
        residuals = np.abs(np.ravel(value_of(rhs)))
        # Nodes without mass, and a price of zero, have no terms of their own to compare with.
        floor = np.mean(terms) if name == distribution else np.quantile(terms, 0.1) + 1e-3
        scale = terms + floor + np.finfo(float).tiny
        relative = float((residuals / scale).max())
        if relative > STEADY_STATE_TOLERANCE:
            raise NoEquilibriumError(
                f"the steady state does not satisfy the equation for {name}: its residual is "
                f"{residuals.max():.2e}; make steady_state() and conditions() agree",
                float(residuals.max()),
            )
        worst = max(worst, relative)
    return worst
