"""No result depends on the units of goods, of a shock or of a statistic."""

from functools import cache

import numpy as np
import pytest

import hetmacro as hm
from economies import Growth, Lenders, Savers
from support import gap

UNITS = [(1e-6, 1.0), (1e6, 1e-6), (1.0, 1e6)]


@cache
def in_ordinary_units(kind):
    return kind().solve("full")


def shown(solution):
    return [name for name in solution.variables if name != "Z"]


@pytest.mark.parametrize(("unit", "shock_unit"), UNITS)
@pytest.mark.parametrize("method", [None, *Growth.methods])
def test_a_growth_model_has_its_closed_form(method, unit, shock_unit):
    model = Growth(unit, shock_unit)
    responses = model.solve(method).irf()
    for name in ("Y", "C"):
        np.testing.assert_allclose(responses[name], model.exact_output(), rtol=2e-5)


@pytest.mark.parametrize(("unit", "shock_unit"), UNITS)
@pytest.mark.parametrize(
    ("kind", "methods"),
    [
        (Savers, [None, "full", "balanced-truncation", "sequence-space", "mit-shock"]),
        (Lenders, ["full", "rational-krylov", "balanced-truncation"]),
    ],
)
def test_households_respond_alike(kind, methods, unit, shock_unit):
    model = kind(unit=unit, shock_unit=shock_unit)
    steady = model.steady_state()
    expected = in_ordinary_units(kind)
    names = shown(expected)
    for method in methods:
        solution = model.solve(method, steady=steady)
        assert gap(solution.irf(), expected.irf(), names) < 3e-3, method
        sd = solution.moments()["sd"][names]
        np.testing.assert_allclose(sd, expected.moments()["sd"][names], rtol=3e-3)
    assert (
        gap(hm.transition(model, size=0.01, steady=steady).responses * 100, expected.irf(), names)
        < 0.01
    )


@pytest.mark.parametrize("kind", [Savers, Lenders])
def test_the_accuracy_test_and_a_simulation_are_alike(kind):
    model = kind(unit=1e6)
    solution = model.solve("full")
    expected = in_ordinary_units(kind)
    errors = hm.den_haan(model, solution, 10, seed=0).errors
    wanted = hm.den_haan(kind(), expected, 10, seed=0).errors
    np.testing.assert_allclose(errors.loc["C"], wanted.loc["C"], rtol=0.01)
    sd = solution.simulate(3000, seed=0).std()
    np.testing.assert_allclose(sd[["C", "r"]], expected.moments()["sd"][["C", "r"]], rtol=0.15)


@pytest.mark.parametrize("dollars", [1e-9, 1e9])
@pytest.mark.parametrize(
    ("name", "method"),
    [
        ("ks-continuous", "rational-krylov"),
        ("ks-discrete", None),
        ("ks-discrete", "balanced-truncation"),
    ],
)
def test_a_statistic_in_any_units_changes_no_other_result(name, method, dollars):
    model = hm.model_named(name, n_assets=50)
    steady = model.steady_state()
    wealth = model.assets if name == "ks-discrete" else model.household.assets.levels
    exact = model.solve("full", steady=steady)
    statistics = {"wealth": lambda x: dollars * (x.g * wealth).sum()}
    solution = model.solve(method, steady=steady, statistics=statistics)
    sd = solution.moments()["sd"]
    np.testing.assert_allclose(sd[exact.variables], exact.moments()["sd"], rtol=5e-3)
    assert sd["wealth"] == pytest.approx(dollars * steady.K * sd["K"], rel=5e-3)
    assert hm.variance_decomposition(solution).loc[
        ["Y", "r", "wealth"], "tfp"
    ].tolist() == pytest.approx([100] * 3)


@pytest.mark.parametrize("unit", [1e-6, 1.0, 1e6])
def test_a_steady_state_is_judged_relative_to_its_terms(unit):
    model = Growth(unit)
    steady = model.steady_state()
    model.solve(steady=hm.SteadyState(K=steady.K, C=steady.C * (1 + 1e-8)))
    with pytest.raises(hm.NoEquilibriumError, match="the equation for K"):
        model.solve(steady=hm.SteadyState(K=steady.K, C=steady.C * 1.01))
