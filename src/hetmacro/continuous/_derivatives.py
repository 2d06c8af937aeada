"""From equilibrium conditions to a linear system (Ahn et al. 2017, section 2.2, step 2)."""

import copy
from collections import Counter
from collections.abc import Mapping
from types import SimpleNamespace

import numpy as np
from scipy import linalg, sparse

from hetmacro._errors import InputError, ModelError, NoEquilibriumError, unknown_name
from hetmacro._model import Conditions, ContinuousTimeModel, Model, Statistic, SteadyState
from hetmacro._types import Array, Matrix, Numeric
from hetmacro.numerics._autodiff import independent, jacobian_of, value_of
from hetmacro.solvers._linear_system import Layout, LinearSystem, Reported

STEADY_STATE_TOLERANCE = 1e-5
RANK_TOLERANCE = 1e-11
MAX_DIFFERENTIATIONS = 3


def linearize(
    model: ContinuousTimeModel,
    steady: SteadyState,
    statistics: Mapping[str, Statistic] | None = None,
) -> LinearSystem:
    """Differentiate the model's conditions, and any `statistics`, at its steady state."""
    check_statistics(statistics)
    layout = layout_of(model, steady)
    levels = steady_levels(layout, steady)
    x = independent(levels)
    conditions = model.conditions(SimpleNamespace(**x), steady)
    equations = equations_of(layout, x, conditions)

    scalars = reported_scalars(x, conditions, statistics or {})
    plain = model.conditions(SimpleNamespace(**copy.deepcopy(levels)), steady)
    _check_same_values(equations, equations_of(layout, levels, plain))
    _check_same_values(scalars, reported_scalars(levels, plain, statistics or {}))

    jacobians = [finite_jacobian(name, rhs, layout.size) for name, rhs in equations.items()]
    residual = _steady_state_residual(equations, jacobians, levels, layout.distribution)
    stacked = sparse.vstack(jacobians, format="csr")
    matrix = _make_statics_explicit(stacked, layout)
    matrix.eliminate_zeros()
    matrix.indices, matrix.indptr = sparse.safely_cast_index_arrays(matrix)  # a quarter less memory

    reported = reported_entries(model, scalars, statistics or {})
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


def check_statistics(statistics: object) -> None:
    named = isinstance(statistics, Mapping) and all(map(callable, statistics.values()))
    if statistics and not named:
        raise InputError("statistics must map names to functions of the model's variables")


def reported_entries(
    model: Model, scalars: Mapping[str, Numeric], statistics: Mapping[str, Statistic]
) -> dict[str, Reported]:
    for name in model.rates:
        if name not in scalars:
            raise ModelError(
                f"{type(model).__name__}.rates: {unknown_name('scalar', name, scalars)}"
            )
    in_levels = {*model.rates, *statistics}
    in_levels |= {shock.variable for shock in model.shocks().values()}
    reported = {
        name: Reported(float(value_of(scalar)), name not in in_levels)
        for name, scalar in scalars.items()
    }
    for name, entry in reported.items():
        if entry.in_logs and not entry.level > 1e-10:
            raise ModelError(
                f"{name} is {entry.level:.3g} in the steady state and has no log deviation; "
                f"list it in {type(model).__name__}.rates"
            )
    return reported


def check_variables(model: Model, steady: SteadyState, endogenous: list[str]) -> None:
    names = Counter(endogenous + [shock.variable for shock in model.shocks().values()])
    if repeated := [name for name, count in names.items() if count > 1]:
        raise ModelError(f"these variables are declared twice: {', '.join(repeated)}")
    if missing := [name for name in endogenous if name not in steady]:
        raise ModelError(f"the steady state lacks: {', '.join(missing)}")
    if not model.shocks():
        raise ModelError("a model needs at least one shock")


def layout_of(model: ContinuousTimeModel, steady: SteadyState) -> Layout:
    check_variables(model, steady, [*model.forward, *model.predetermined, *model.static])
    for kind, limit in (("forward", 1), ("predetermined", 1), ("static", 0)):
        arrays = [name for name in getattr(model, kind) if np.ndim(steady[name])]
        if len(arrays) > limit:
            raise ModelError(f"{limit} {kind} variable(s) may be arrays, not: {', '.join(arrays)}")
    return Layout(
        forward={name: np.shape(steady[name]) for name in model.forward},
        predetermined={name: np.shape(steady[name]) for name in model.predetermined},
        shocks=dict(model.shocks()),
        static=tuple(model.static),
    )


def steady_levels(layout: Layout, steady: SteadyState) -> dict[str, Numeric]:
    """Every variable's steady-state level, in the layout's order. Shocks rest at zero."""
    shocks = {shock.variable for shock in layout.shocks.values()}
    return {name: 0.0 if name in shocks else steady[name] for name in layout.shapes}


def equations_of(
    layout: Layout, x: Mapping[str, Numeric], conditions: Conditions
) -> dict[str, Numeric]:
    """One right-hand side for each variable, in the layout's order."""
    for kind, given, wanted in (
        ("drift", conditions.drift, [*layout.forward, *layout.predetermined]),
        ("residuals", conditions.residuals, layout.static),
    ):
        if set(given) != set(wanted):
            raise ModelError(f"Conditions.{kind} must have {list(wanted)}, not {list(given)}")
    decay = {s.variable: -s.mean_reversion * x[s.variable] for s in layout.shocks.values()}
    equations = {**conditions.drift, **decay, **conditions.residuals}
    for name, shape in layout.shapes.items():
        if np.shape(equations[name]) != shape:
            found = np.shape(equations[name])
            raise ModelError(f"the equation for {name} has the shape {found}, not {shape}")
    return {name: equations[name] for name in layout.shapes}


def reported_scalars(
    x: Mapping[str, Numeric], conditions: Conditions, statistics: Mapping[str, Statistic]
) -> dict[str, Numeric]:
    """The scalar outputs, then the scalar variables, then the statistics."""
    if clashes := set(x) & set(conditions.outputs) | set(statistics) & {*x, *conditions.outputs}:
        raise ModelError(f"these names are taken: {', '.join(sorted(clashes))}")
    everything = {**conditions.outputs, **x}
    scalars = {name: entry for name, entry in everything.items() if not np.ndim(entry)}
    for name, statistic in statistics.items():
        scalars[name] = statistic(SimpleNamespace(**everything))
        if np.ndim(scalars[name]):
            raise ModelError(f"the statistic {name} has the shape {np.shape(scalars[name])}")
    return scalars


def _check_same_values(differentiated: Mapping[str, Numeric], plain: Mapping[str, Numeric]) -> None:
    """Variables with derivatives have no views, so code that relies on one computes otherwise."""
    for name, expected in plain.items():
        scale = 1 + np.abs(expected).max()
        if np.abs(value_of(differentiated[name]) - expected).max() > 1e-6 * scale:
            raise ModelError(
                f"{name} changes when it is differentiated; avoid `out=` and updating a slice "
                "through another name"
            )


def finite_jacobian(name: str, expression: Numeric, n_inputs: int) -> Matrix:
    jacobian = jacobian_of(expression, n_inputs)
    if not (np.isfinite(value_of(expression)).all() and np.isfinite(jacobian.data).all()):
        raise ModelError(f"{name} or its derivative is not finite at the steady state")
    return jacobian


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


def _make_statics_explicit(matrix: Matrix, layout: Layout) -> Matrix:
    """Differentiate market-clearing conditions in time until they contain their prices.

    A condition 0 = e on predetermined variables, such as B − B* for a fixed bond supply, becomes
    de/dt = −e, since de/dt = 0 alone would leave a root at zero. One on forward-looking variables
    becomes E[de]/dt = +e, whose only bounded solution jumps to e = 0.
    """
    n = layout.n_dynamic
    dynamics, statics = matrix[:n], matrix[n:].toarray()
    for _ in range(MAX_DIFFERENTIATIONS + 1):
        statics, n_explicit = _price_free_rows_last(statics, n)
        if n_explicit == len(statics):
            return sparse.vstack([dynamics, sparse.csr_array(statics)], format="csr")
        for row in statics[n_explicit:]:
            row[n:] = 0.0
            jumps = row[: layout.n_forward].any()
            if not jumps and row[n - len(layout.shocks) : n].any():
                raise ModelError(
                    "a market-clearing condition ties predetermined variables to a shock, so it "
                    "cannot hold on impact; let a price or a forward-looking variable enter it"
                )
            row[:] = row[:n] @ dynamics + (-row if jumps else row)
    raise ModelError(
        f"the residuals do not determine the static variables {', '.join(layout.static)}; "
        "check for a repeated condition, or a price that enters no equation"
    )


def _price_free_rows_last(rows: Array, n: int) -> tuple[Array, int]:
    """Combine static conditions so that the last ones lack p = x[n:]. Also count the others."""
    if not len(rows):
        return rows, 0
    # Equilibrated, so that the units of a price or of a condition do not decide the rank.
    loadings = rows[:, n:] / _nonzero(np.abs(rows[:, n:]).max(axis=0))
    row_scale = _nonzero(np.abs(loadings).max(axis=1))[:, None]
    loadings = loadings / row_scale
    _, triangle, order = linalg.qr(loadings.T, pivoting=True)
    rank = int((np.abs(np.diag(triangle)) > RANK_TOLERANCE).sum())
    if rank == len(rows):
        return rows, rank
    ordered = (rows / row_scale)[order]
    weights = np.linalg.solve(triangle[:rank, :rank], triangle[:rank, rank:]).T
    terms = np.abs(ordered[rank:]) + np.abs(weights) @ np.abs(ordered[:rank])
    ordered[rank:] -= weights @ ordered[:rank]
    ordered[rank:][np.abs(ordered[rank:]) <= RANK_TOLERANCE * terms] = 0.0
    return ordered, rank


def _nonzero(scale: Array) -> Array:
    return np.where(scale > 0, scale, 1.0)
