"""The reference values come from an independent implementation, linearised without reduction."""

import numpy as np
import pandas as pd
import pytest

import hetmacro as hm
from hetmacro.analysis import response_gap, top_share
from hetmacro.estimation._observables import state_space
from hetmacro.models import MediumScaleHANK, MediumScaleRANK, medium_scale_specification
from support import gap

MODEL = MediumScaleHANK()
SMALL = MediumScaleHANK(n_liquid=16, n_illiquid=20, n_income=4, max_illiquid=4000)
AGGREGATES = ["output", "consumption", "investment", "wage", "hours", "inflation", "rate"]
SERIES = [*AGGREGATES, "top_income_share", "top_wealth_share", "income_risk", "progressivity"]
WATCHED = ["Y", "C", "I", "N", "w", "inflation", "rb", "top_income_share", "top_wealth_share"]


@pytest.fixture(scope="module")
def system():
    steady = MODEL.steady_state()
    return hm.discrete.linearize(
        MODEL, steady, hm.discrete.choose_bases(MODEL, steady, "snapshots")
    )


@pytest.fixture(scope="module")
def small_steady():
    return SMALL.steady_state()


def test_the_steady_state_is_the_references(system):
    s = system.steady
    borrowers, without_capital = s.g[..., MODEL.household.bonds < 0].sum(), s.g[:, 0].sum()
    ours = [s.K, s.N, s.Y, s.ra, s.B / s.Y, s.G / s.Y, s.tax_rate, borrowers, without_capital]
    reference = [38.60, 1.086, 3.380, 0.0038, 1.92, 0.203, 0.286, 0.144, 0.174, 0.679, 0.319]
    np.testing.assert_allclose([*ours, s.top_wealth_share, s.top_income_share], reference, 0.005)


def test_impact_responses_and_variance_shares_are_the_references(system):
    solution = hm.discrete.solve(system)
    impacts = [solution.irf(shock, 0)["Y"].item() for shock in solution.shocks]
    reference = [0.83, 0.31, -0.48, -0.35, -0.47, -0.36, 0.16, -0.13, 0.05]
    np.testing.assert_allclose(impacts, reference, atol=0.006)
    observables, _ = medium_scale_specification("HANKX+", SERIES)
    shares = hm.variance_decomposition(solution, observables).loc["output"]
    np.testing.assert_allclose(shares, [33, 6, 16, 16, 12, 13, 2, 1, 0], atol=1)


def test_the_second_reduction_measures_its_error_and_serves_other_parameters(system):
    reduced = hm.discrete.balance(system, 1e-4)
    error = response_gap(*map(hm.discrete.solve, (reduced, system))).max()
    assert reduced.layout.size < system.layout.size / 2
    assert reduced.diagnostics["reduction_error"] == pytest.approx(error)
    assert 0 < error < 0.005

    observables, priors = medium_scale_specification("HANKX+", AGGREGATES)
    data = pd.DataFrame(1.0, range(2), AGGREGATES)
    other = {"investment_adjustment_cost": 4.0, "taylor_inflation": 1.5, "firm_payout": 0.9}
    solutions = (
        hm.posterior(MODEL, data, observables, priors, system=each).solution(other)
        for each in (reduced, system)
    )
    assert response_gap(*solutions)[WATCHED].max() < 0.02


@pytest.mark.filterwarnings("ignore::hetmacro.AccuracyWarning")
def test_the_mode_recovers_the_parameters_of_simulated_data(system):
    """Data from the first reduction; every parameter of HANK but the fiscal ones is estimated."""
    observables, priors = medium_scale_specification("HANK", AGGREGATES)
    priors = {name: priors[name] for name in priors if not name.startswith(("tax", "debt"))}
    space = state_space(hm.discrete.solve(system), observables)
    data = pd.DataFrame(space.samples(1, 200, seed=0)[0], columns=AGGREGATES)
    posterior = hm.posterior(
        MODEL, data, observables, priors, system=hm.discrete.balance(system, 1e-3)
    )
    assert posterior.recomputes == "the aggregate block"
    true = pd.Series(posterior.start)
    # Intervals that hold all twenty parameters together with a chance of 99%
    found = posterior.mode(0.9 * true).intervals(1 - 0.01 / len(priors))
    assert true.between(found["low"], found["high"]).all(), found.assign(true=true)
    assert found.loc["tfp_volatility", "high"] < 1.5 * found.loc["tfp_volatility", "low"]


def test_snapshots_agree_with_the_unreduced_solution(small_steady):
    """Short-lived shocks keep the sequence-space solution short."""
    shorter = {name: 0.6 for name in SMALL.parameters if name.endswith("_persistence")}
    model = SMALL.replace(**shorter | {"income_persistence": SMALL.income_persistence})
    with pytest.warns(hm.TruncationWarning):
        unreduced = model.solve("sequence-space", steady=small_steady, n_dates=300)
    errors = response_gap(model.solve(steady=small_steady, tolerance=1e-4), unreduced, horizon=40)
    assert errors[WATCHED].max() < 0.002


@pytest.mark.filterwarnings("ignore::hetmacro.AccuracyWarning")
def test_a_refreshed_aggregate_block_equals_a_new_solution(small_steady):
    observables, priors = medium_scale_specification("HANKX+", AGGREGATES)
    data = pd.DataFrame(1.0, range(2), AGGREGATES)
    posterior = hm.posterior(SMALL, data, observables, priors, "dct-copula", steady=small_steady)
    values = {name: 0.95 * value for name, value in posterior.start.items()}
    fresh = SMALL.replace(**values).solve("dct-copula", steady=small_steady)
    # The new solution chooses its own steps for the households' differences.
    assert response_gap(posterior.solution(values), fresh).max() < 1e-5


def test_the_top_shares_move_as_those_of_a_sorted_population(small_steady):
    wealth = SMALL.household.capital[:, None] + SMALL.household.bonds
    statistics = {"sorted": lambda x: np.log(top_share(wealth, x.g, 0.1))}
    responses = SMALL.solve(steady=small_steady, statistics=statistics).irf("price_markup")
    np.testing.assert_allclose(responses["top_wealth_share"], responses["sorted"], atol=2e-4)


@pytest.mark.parametrize(("form", "low", "high"), [("corrected", 0, 3e-3), ("lecture", 0.03, 1)])
def test_only_the_corrected_labor_income_clears_the_goods_market(form, low, high):
    """A little saving is lost at the top of the grid."""
    model = SMALL.replace(labor_income=form)
    s = model.steady_state()
    debt = -(s.g * np.minimum(model.household.bonds, 0)).sum()
    spent = (s.g * s.x).sum() + _disutility(model, s) + model.borrowing_wedge * debt
    assert low < 1 - spent / s.C < high


def _disutility(model, s):
    """Under GHH preferences it is the share (1 − τ^P)/(1 + γ) of wages after tax."""
    kept = 1 - model.tax_progressivity
    wages = model._earnings(model.at_rest(**s.aggregates))[:-1]
    return kept / (1 + model.inverse_frisch) * s.tax_level * model._shares[:-1] @ wages**kept


def test_the_variants_differ_in_their_shocks_and_data():
    assert [len(SMALL.replace(variant=v).shocks()) for v in ("HANK", "HANKX", "HANKX+")] == [
        7,
        7,
        9,
    ]
    counts = [
        tuple(map(len, medium_scale_specification(v, SERIES))) for v in ("HANK", "HANKX", "HANKX+")
    ]
    assert counts == [(7, 26), (9, 28), (11, 37)]
    observables, priors = medium_scale_specification("HANKX+", SERIES[:9])  # as from a WID export
    assert (len(observables), len(priors), "risk_error" in priors) == (9, 35, False)


def test_an_unknown_variant_is_named():
    with pytest.raises(hm.InputError, match="did you mean 'HANK'"):
        medium_scale_specification("HANC", SERIES)


def test_the_twin_has_the_same_taxes_and_no_arbitrage(system):
    solution = MediumScaleRANK().solve()
    twin, s = solution.steady, system.steady
    assert (twin.tax_rate, twin.B / twin.Y) == pytest.approx((s.tax_rate, s.B / s.Y), rel=0.002)
    assert twin.ra == pytest.approx(1 / 0.99625 - 1)
    x = solution.irf("risk_premium", 20)
    on_capital = ((x["q"] + x["ra"]).shift(-1) / (1 + twin.ra) - x["q"])[:-1]
    np.testing.assert_allclose(on_capital, (x["A"] + x["rb"] - x["inflation"])[1:], atol=1e-9)
    with pytest.raises(hm.DeterminacyError, match="indeterminate"):
        MediumScaleRANK(taylor_inflation=0.8, taylor_output=0).solve()


@pytest.mark.filterwarnings("ignore::hetmacro.TruncationWarning")
@pytest.mark.parametrize(
    ("model", "method"),
    [(MediumScaleRANK(), "sequence-space"), (MediumScaleRANK(), "mit-shock"), (SMALL, "mit-shock")],
)
def test_the_methods_without_states_agree(model, method, small_steady):
    steady = small_steady if model == SMALL else None
    paths = model.solve(method, steady=steady, n_dates=100 if steady else 2000)
    responses = (each.irf("monetary", 12) for each in (paths, model.solve(steady=steady)))
    assert gap(*responses, ["Y", "I", "inflation"]) < (0.02 if steady else 1e-3)
