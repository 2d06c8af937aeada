"""Solution methods by name. A reduction is imported only when it runs."""

import inspect
from collections.abc import Callable, Mapping
from typing import Any

from hetmacro._errors import InputError, ModelError, unknown_name
from hetmacro._memory import SOLUTION_BYTES, require_memory
from hetmacro._model import ContinuousTimeModel, Model, Statistic, SteadyState
from hetmacro._solution import Solution
from hetmacro.reduction._projection import check_dense_size, unreduced
from hetmacro.solvers._continuous import solve_system
from hetmacro.solvers._discrete import SOLVERS
from hetmacro.solvers._linear_system import LinearSystem
from hetmacro.solvers._linearize import check_statistics, linearize


def _full(model: ContinuousTimeModel, system: LinearSystem) -> LinearSystem:
    return unreduced(system)


def _rational_krylov(
    model: ContinuousTimeModel,
    system: LinearSystem,
    *,
    tolerance: float = 1e-3,
    max_rounds: int = 20,
) -> LinearSystem:
    from hetmacro.reduction._rational_krylov import rational_krylov

    return rational_krylov(system, tolerance, max_rounds)


def _krylov_spline(
    model: ContinuousTimeModel,
    system: LinearSystem,
    *,
    order: int = 300,
    splines: bool = True,
    refinements: int = 0,
    force_root_count: bool = False,
) -> LinearSystem:
    from hetmacro.reduction._krylov import krylov_spline

    knots = model.spline_knots() if splines else None
    return krylov_spline(system, knots, order, refinements, force_root_count)


def _balanced_truncation(
    model: ContinuousTimeModel, system: LinearSystem, *, tolerance: float = 1e-6
) -> LinearSystem:
    from hetmacro.reduction._balanced import balanced_truncation

    return balanced_truncation(system, tolerance)


REDUCTIONS: dict[str, Callable[..., LinearSystem]] = {
    "full": _full,
    "rational-krylov": _rational_krylov,
    "krylov-spline": _krylov_spline,
    "balanced-truncation": _balanced_truncation,
}


def _methods_for(model: Model) -> Mapping[str, Callable[..., Any]]:
    if isinstance(model, ContinuousTimeModel):
        return REDUCTIONS
    from hetmacro._discrete_methods import METHODS

    return METHODS


def check_method(model: Model, method: str, options: Mapping[str, Any]) -> None:
    """Refuse an unknown method or option, or a grid too large, before anything is computed."""
    available = _methods_for(model)
    if method not in model.methods or method not in available:
        choices = (name for name in model.methods if name in available)
        raise unknown_name(f"method for {type(model).__name__}", method, choices)
    defaults = inspect.getfullargspec(available[method]).kwonlydefaults or {}
    for name, value in options.items():
        if name not in defaults:
            raise unknown_name(f"option of the method {method}", name, defaults)
        if isinstance(defaults[name], bool) and isinstance(value, str):
            raise InputError(f"{name} must be true or false, not {value!r}")
        if defaults[name] == "klein" and value not in SOLVERS:
            raise unknown_name("solver", value, SOLVERS)
    require_memory(model.n_nodes, SOLUTION_BYTES)
    if method == "full":
        check_dense_size(2 * model.n_nodes)


def solve(
    model: Model,
    method: str,
    steady: SteadyState | None,
    statistics: Mapping[str, Statistic],
    options: Mapping[str, Any],
) -> Solution:
    """In continuous time, the steps of Ahn et al. (2017), section 3.5."""
    check_method(model, method, options)
    check_statistics(statistics)
    steady = model.steady_state() if steady is None else steady
    if not isinstance(model, ContinuousTimeModel):
        from hetmacro._discrete_model import DiscreteTimeModel
        from hetmacro.solvers._aggregate_block import aggregate_block

        if not isinstance(model, DiscreteTimeModel):
            raise ModelError("a model must be a ContinuousTimeModel or a DiscreteTimeModel")
        return _methods_for(model)[method](aggregate_block(model, steady, statistics), **options)
    reduced = REDUCTIONS[method](model, linearize(model, steady, statistics), **options)
    return solve_system(reduced, options.get("force_root_count", False))
