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


def test_a_slowly_mixing_economy_has_a_steady_state(ks):
    model = sampled(ks.replace(max_assets=300), 0.125, 150)
    assert pytest.approx(ks.steady_state().K, rel=0.01) == model.steady_state().K


def test_the_uncertainty_shock_matches_an_independent_implementation():
    model = DiscreteKrusellSmith(**configured("bayer2018.figure_2_ks"))
    fixed = model.solve("dct-copula", check=False)
    perturbed = model.solve(steady=fixed.steady, energy=0.999999, n_copula=100, check=False)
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
