import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hetmacro.models import KrusellSmith


def test_it_matches_an_independent_implementation(ks_solution):
    steady, responses = ks_solution.steady, ks_solution.irf(horizon=50).loc[[0, 1, 4, 8, 16, 50]]
    assert (round(steady.K, 4), round(steady.r, 7), round(steady.w, 5)) == (
        35.6991,
        0.0098683,
        2.37948,
    )
    assert ks_solution.diagnostics["stable_roots"] == 200
    np.testing.assert_allclose(
        responses["K"], [0, 0.0549, 0.1473, 0.1819, 0.1612, 0.0493], atol=5e-5
    )
    np.testing.assert_allclose(
        responses["C"], [0.0634, 0.0842, 0.1167, 0.1240, 0.1035, 0.0314], atol=5e-5
    )
    assert responses["I"][0] == pytest.approx(2.530, abs=5e-4)


@settings(max_examples=8)
@given(st.floats(1, 2), st.floats(0.005, 1), st.integers(60, 140))
def test_the_goods_market_clears_at_other_parameters(risk_aversion, mean_reversion, n_assets):
    """No equation imposes Y − C = dK/dt + δK."""
    model = KrusellSmith(
        risk_aversion=risk_aversion,
        tfp_mean_reversion=mean_reversion,
        n_assets=n_assets,
        max_assets=150,
    )
    solution = model.solve()
    paths = solution.irf(horizon=1, step=1e-3)
    assert pytest.approx(model.depreciation * solution.steady.K) == solution.steady.I
    accumulation = np.gradient(paths["K"], 1e-3, edge_order=2) / model.depreciation + paths["K"]
    np.testing.assert_allclose(paths["I"], accumulation, atol=1e-4)
