"""The stages of a solution in discrete time, on models that are not built in."""

import dataclasses

import numpy as np
import pandas as pd
import pytest

import hetmacro as hm
from hetmacro.analysis import response_gap
from hetmacro.discrete import balance, choose_bases, copula_basis, cosine_basis, linearize, solve
from one_asset_hank import OneAssetHANK
from support import AssetPrice, Forecaster

MODEL = OneAssetHANK(risk_aversion=1.5, taylor_inflation=2.2)


@pytest.fixture(scope="module")
def steady():
    return MODEL.steady_state()


@pytest.fixture(scope="module")
def unreduced(steady):
    return solve(linearize(MODEL, steady), solver="time-iteration")


@pytest.mark.parametrize(
    ("method", "options"), [("dct-copula", {"n_copula": 5}), ("snapshots", {"tolerance": 0.01})]
)
@pytest.mark.filterwarnings("ignore::hetmacro.AccuracyWarning")
def test_the_stages_add_up_to_solve(steady, method, options):
    statistics = {"constrained": lambda x: x.g[:, 0].sum()}
    bases = choose_bases(MODEL, steady, method, statistics, **options)
    system = linearize(MODEL, steady, bases, statistics)
    staged = hm.discrete.check(solve(system), system, MODEL, statistics)
    at_once = MODEL.solve(method, steady=steady, statistics=statistics, **options)
    pd.testing.assert_frame_equal(staged.irf(), at_once.irf(), check_exact=True)
    assert staged.diagnostics == at_once.diagnostics


def test_the_balanced_bases_serve_as_any_others(steady, unreduced):
    bases = choose_bases(MODEL, steady, "balanced-truncation")
    assert bases.value.size < 30
    assert response_gap(solve(linearize(MODEL, steady, bases)), unreduced).max() < 0.01


def test_own_bases_converge_as_they_grow(steady, unreduced):
    def error(degree):
        polynomials = np.polynomial.chebyshev.chebvander(np.linspace(-1, 1, 100), degree)
        relative = steady.v.reshape(-1, 1) * np.kron(np.eye(3), polynomials)
        bases = hm.Bases(value=hm.Basis(relative, weights=steady.v**-2))
        solution = solve(linearize(MODEL, steady, bases), solver="time-iteration")
        return response_gap(solution, unreduced)["Y"]

    assert 1e-9 < error(30) < error(3) / 5


def test_a_second_reduction_keeps_cosines_and_a_copula_usable(steady):
    bases = hm.Bases(cosine_basis(steady.v, 2, count=40), copula_basis(steady.g, 4))
    system = linearize(MODEL, steady, bases)
    once, twice = solve(system), solve(balance(system, 1e-6))
    assert len(twice.transition) < len(once.transition) / 2
    for basis in twice.bases.values():
        coordinates = np.arange(1.0, basis.size + 1)
        np.testing.assert_allclose(basis.coefficients(basis @ coordinates), coordinates, 1e-5)
    # Balancing keeps what aggregates see of the distribution, so mean wealth must come back.
    ours, theirs = (s.deviation("g", s.transition @ s.impact[:, 0]) for s in (twice, once))
    assert (ours @ MODEL.wealth).sum() == pytest.approx((theirs @ MODEL.wealth).sum(), rel=1e-3)


def test_a_model_without_households_needs_no_bases():
    impact = solve(linearize(Forecaster())).irf("first").loc[0, "p"]
    assert impact == pytest.approx(1 / (1 - 0.9 * 0.7))
    assert choose_bases(Forecaster()).method == "full"


def test_a_truncated_solution_forgets_an_impulse():
    whole = Forecaster().solve("sequence-space")
    short = whole.truncated(3).irf(horizon=5)
    pd.testing.assert_frame_equal(short.loc[:2], whole.irf(horizon=2))
    assert (short.loc[3:] == 0).all(axis=None)


def test_a_given_system_serves_an_estimation_unless_households_would_change(steady):
    system = linearize(MODEL, steady, choose_bases(MODEL, steady, "snapshots"))
    data = solve(system).simulate(30, seed=0)
    observables = {"Y": hm.Observable("Y")}
    priors = {"price_slope": hm.Prior("gamma", 0.1, 0.05)}
    given = hm.posterior(MODEL, data, observables, priors, system=system)
    own = hm.posterior(MODEL, data, observables, priors, "snapshots", steady=steady)
    assert given.log_density({"price_slope": 0.2}) == own.log_density({"price_slope": 0.2})

    deep = {"risk_aversion": hm.Prior("gamma", 2, 1)}
    with pytest.raises(hm.InputError, match="risk_aversion changes the steady state"):
        hm.posterior(MODEL, data, observables, deep, system=system)
    with pytest.raises(hm.InputError, match="with other statistics: they differ in poor"):
        hm.posterior(
            MODEL,
            data,
            observables,
            priors,
            system=system,
            statistics={"poor": lambda x: x.g[0, 0]},
        )


def test_a_solution_stored_without_bases_says_so(steady, unreduced):
    bare = dataclasses.replace(unreduced, bases={})
    with pytest.raises(hm.InputError, match="without the basis"):
        hm.den_haan(MODEL, bare, 5, seed=0)


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda s: linearize(AssetPrice()), "must be a DiscreteTimeModel, not AssetPrice"),
        (lambda s: linearize(MODEL, s, "snapshots"), "bases must be a Bases, not str"),
        (lambda s: linearize(MODEL, s, hm.Bases(None, hm.Basis(np.eye(9)))), "needs 300 rows"),
        (lambda s: linearize(Forecaster(), None, hm.Bases(hm.Basis([[1]]))), "no value function"),
        (lambda s: choose_bases(MODEL, s, "sequence-space"), "has no bases; choose dct-copula"),
        (lambda s: choose_bases(MODEL, s, "full", solver="klein"), "belong to the stages"),
        (lambda s: choose_bases(MODEL, s, "snapshots", energy=0.9), "unknown option"),
        (lambda s: balance(linearize(Forecaster())), "no households"),
        (lambda s: solve(hm.continuous.linearize(AssetPrice())), "must be a DifferenceSystem"),
        (lambda s: solve(linearize(Forecaster()), solver="kline"), "did you mean 'klein'"),
        (lambda s: cosine_basis(s.v, 3), r"ndim must lie in \[1, 2\]"),
    ],
)
def test_a_mistake_is_named(steady, mistake, message):
    with pytest.raises(hm.InputError, match=message):
        mistake(steady)
