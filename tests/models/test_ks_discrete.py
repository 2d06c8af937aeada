import numpy as np
import pytest

import hetmacro as hm
from hetmacro.models import DiscreteKrusellSmith
from shared.sampled_economy import sampled
from shared.shock_paths import two_state_innovations, two_state_paths
from support import configured, discrete_reference_gap

SEED = configured("bayer2018.seed")
STATES = two_state_paths(SEED, 1, 1500, 0.75)[0]
ECONOMIES = {"paper": {}, "lecture": configured("bayer2020.economy")}


def errors(first, second):
    gaps = 100 * np.abs(np.log(np.asarray(first) / np.asarray(second)))
    return gaps.mean(), gaps.max()


@pytest.mark.parametrize(
    ("economy", "method", "coefficients", "printed"),
    [
        ("paper", "dct-copula", 73, (0.0312, 0.0535)),
        ("paper", "full", 200, (0.0311, 0.0505)),
        ("lecture", "dct-copula", 25, (0.0119, 0.0152)),
        ("lecture", "full", 200, (0.0119, 0.0152)),
    ],
)
def test_the_authors_responses_and_den_haan_errors(economy, method, coefficients, printed):
    model = DiscreteKrusellSmith(**ECONOMIES[economy])
    solution = model.solve(method)
    assert solution.diagnostics["value_size"] == coefficients
    assert discrete_reference_gap(solution, f"{economy}_{method}") < 5e-4
    test = hm.den_haan(
        model, solution, 1500, innovations={"tfp": two_state_innovations(STATES, 0.75)}
    )
    np.testing.assert_allclose(test.errors.loc["K"], printed, atol=2e-4)


@pytest.mark.parametrize(
    ("regression", "own", "against_full"),
    [
        ("next-state", (0.2159, 0.5603), (0.0843, 0.1558)),
        ("current-state", (0.0107, 0.0333), (0.1140, 0.3700)),
    ],
)
def test_the_forecasting_rule(discrete_ks, discrete_solution, regression, own, against_full):
    """The first row is printed. The second comes from an independent implementation."""
    paths = two_state_paths(SEED, 10, 1500, 0.75)
    rule = hm.forecasting_rule(
        discrete_ks, paths, steady=discrete_solution.steady, regression=regression
    )
    capital = rule.simulate(STATES)
    response = discrete_solution.irf(horizon=1499)["K"] / 100
    linear = discrete_solution.steady.K * (
        1 + np.convolve(two_state_innovations(STATES, 0.75), response)[:1500]
    )
    np.testing.assert_allclose(errors(capital["histogram"], capital["forecast"]), own, atol=1e-4)
    np.testing.assert_allclose(errors(capital["histogram"], linear), against_full, atol=1e-3)


@pytest.mark.parametrize(
    ("states", "options", "message"),
    [
        ([0, 2, 1], {}, "zeros and ones"),
        ([0] * 600, {}, "each TFP state"),
        ([0, 1] * 9, {}, "burn_in"),
        ([0], {"regression": "now"}, "unknown regression"),
    ],
)
def test_bad_input_to_the_rule_is_named(discrete_ks, states, options, message):
    with pytest.raises(hm.InputError, match=message):
        hm.forecasting_rule(discrete_ks, states, **options)


def test_the_rule_widens_its_nodes_for_persistent_shocks(discrete_ks, discrete_solution):
    model = discrete_ks.replace(tfp_persistence=0.95)
    paths = two_state_paths(SEED, 4, 600, 0.95)
    rule = hm.forecasting_rule(model, paths, steady=discrete_solution.steady, burn_in=100)
    capital = rule.simulate(paths[0])["histogram"]
    response = model.solve(steady=discrete_solution.steady).irf(horizon=599)["K"] / 100
    linear = np.convolve(two_state_innovations(paths[0], 0.95), response)[:600]
    assert np.log(capital).std() == pytest.approx(linear.std(), rel=0.1)


def test_a_slowly_mixing_economy_has_a_steady_state_and_a_rule(ks):
    model = sampled(ks.replace(max_assets=300), 0.125, 150)
    assert pytest.approx(ks.steady_state().K, rel=0.01) == model.steady_state().K
    quarterly = sampled(ks.replace(max_assets=300), 1, 60)
    rule = hm.forecasting_rule(quarterly, two_state_paths(SEED, 3, 400, 0.78), burn_in=100)
    assert (rule.coefficients["r_squared"] > 0.9999).all()


def test_the_uncertainty_shock_matches_an_independent_implementation():
    model = DiscreteKrusellSmith(**configured("bayer2018.figure_2_ks"))
    fixed = model.solve()
    perturbed = model.solve(steady=fixed.steady, energy=0.999999, n_copula=100)
    assert discrete_reference_gap(fixed, "ks_uncertainty", "uncertainty") < 0.002
    assert discrete_reference_gap(perturbed, "ks_uncertainty_unreduced", "uncertainty") < 0.02


@pytest.mark.parametrize(
    "changes",
    [{}, {"risk_aversion": 2, "n_income": 5, "income_persistence": 0.9, "max_assets": 20_000}],
    ids=str,
)
def test_the_goods_market_clears_without_being_imposed(discrete_ks, changes):
    statistics = {"spent": lambda x: np.log((x.g * x.x).sum() + x.w * x.N / 2)}
    responses = discrete_ks.replace(**changes).solve(statistics=statistics).irf()
    np.testing.assert_allclose(responses["spent"], responses["C"], atol=1e-4)
