"""Solution methods in discrete time. Each chooses bases for v and g, before any derivative."""

from collections.abc import Callable, Mapping
from typing import Any

from hetmacro._discrete_model import DiscreteTimeModel
from hetmacro._errors import ModelError, unknown_name
from hetmacro._model import Model, Statistic, SteadyState
from hetmacro._parameters import checked_number
from hetmacro._solution import Solution
from hetmacro.reduction._copula import copula_basis
from hetmacro.reduction._cosines import largest_cosines
from hetmacro.reduction._projection import Basis, check_dense_size
from hetmacro.solvers._difference_system import linearize_discrete
from hetmacro.solvers._discrete import SOLVERS, solve_difference_system


def _full(model: DiscreteTimeModel, steady: SteadyState) -> dict[str, Any]:
    return {"v": Basis.identity(steady.v.size), "g": Basis.zero_sum(steady.g.size)}


def _dct_copula(
    model: DiscreteTimeModel,
    steady: SteadyState,
    *,
    energy: float | None = None,
    n_coefficients: int | None = None,
    n_copula: int = 0,
) -> dict[str, Any]:
    energy = checked_number("energy", model.energy if energy is None else energy, "(0, 1]")
    if n_coefficients is not None:
        n_coefficients = checked_number("n_coefficients", n_coefficients, "[1, inf)", whole=True)
    n_copula = checked_number("n_copula", n_copula, "[0, inf)", whole=True)
    check_dense_size(min(n_copula, steady.g.size))
    cosines = largest_cosines(steady.v, steady.g.ndim, energy, n_coefficients)
    return {"v": cosines, "g": copula_basis(steady.g, n_copula)}


BASES: dict[str, Callable[..., dict[str, Any]]] = {"dct-copula": _dct_copula, "full": _full}


def solve_discrete(
    model: Model,
    method: str,
    steady: SteadyState,
    statistics: Mapping[str, Statistic],
    solver: str = "klein",
    **options: Any,
) -> Solution:
    """Algorithm 1 of Bayer and Luetticke (2018)."""
    if not isinstance(model, DiscreteTimeModel):
        raise ModelError("a model must be a ContinuousTimeModel or a DiscreteTimeModel")
    if solver not in SOLVERS:
        raise unknown_name("solver", solver, SOLVERS)
    bases = BASES[method](model, steady, **options)
    system = linearize_discrete(model, steady, bases, statistics, method=method)
    return solve_difference_system(system, solver)
