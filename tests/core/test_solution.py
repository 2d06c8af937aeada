import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hetmacro as hm
from hetmacro.core import _memory
from hetmacro.models import KrusellSmith, TwoAsset
from support import AssetPrice


@given(st.floats(0.01, 1), st.floats(0.3, 2), st.floats(-3, 3))
def test_responses_to_each_shock_have_their_closed_form(rate, decay, size):
    solution = AssetPrice(rate, decay).solve()
    first, second = (solution.irf(shock, 10, step=0.5, size=size) for shock in solution.shocks)
    t = first.index.to_numpy()
    np.testing.assert_allclose(first["p"], size * np.exp(-0.25 * t) / (rate + 0.25), atol=1e-10)
    np.testing.assert_allclose(second["p"], 3 * size * np.exp(-1.5 * t) / (rate + 1.5), atol=1e-10)
    stock = size * (np.exp(-0.25 * t) - np.exp(-decay * t)) / (decay - 0.25)
    np.testing.assert_allclose(first["stock"], stock, atol=1e-10)


def test_population_moments_have_their_closed_form():
    moments = AssetPrice().solve().moments()
    assert moments.loc["D", "sd"] == pytest.approx(np.sqrt(1 / 0.5 + 9 / 3))
    assert moments.loc["Z1", "autocorrelation"] == pytest.approx(np.exp(-0.25))
    assert moments.loc["Z1", "corr_D"] == pytest.approx(np.sqrt(2 / 5))


def test_a_long_simulation_has_the_population_moments(ks_solution):
    path, moments = ks_solution.simulate(40_000, seed=0), ks_solution.moments()
    np.testing.assert_allclose(path.std(), moments["sd"], rtol=0.07)
    np.testing.assert_allclose(path.corr()["Y"], moments["corr_Y"], atol=0.04)
    assert path.head(11).equals(ks_solution.simulate(10, seed=0))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: KrusellSmith().replace(riskaversion=2), "did you mean 'risk_aversion'"),
        (lambda: KrusellSmith(risk_aversion=float("nan")), "must lie in"),
        (lambda: KrusellSmith(n_assets=10.5), "whole number"),
        (lambda: KrusellSmith().solve("ful"), "did you mean 'full'"),
        (lambda: KrusellSmith().solve("full", order=2), "unknown option"),
        (lambda: KrusellSmith(n_assets=50_000).solve("full"), "exceeds the limit"),
        (lambda: TwoAsset(n_liquid=50_000, n_illiquid=40_000), r"needs about [\d,.]+ GB"),
        (lambda: hm.Shock("Z", 0.25, -0.01), "volatility of Z"),
        (lambda: AssetPrice().solve().simulate(5, seed=1.5), "seed must be a whole"),
        (lambda: AssetPrice().solve(statistics=[len]), "statistics must map"),
        (
            lambda: hm.den_haan(AssetPrice(), AssetPrice().solve(), 5, seed=0, volatility=0.1),
            "must map",
        ),
        (lambda: AssetPrice().solve().irf("tfp"), "unknown shock"),
        (lambda: AssetPrice().solve().irf(horizon=-1), "must lie in"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(hm.InputError, match=message):
        call()


def test_a_solution_too_large_is_refused_before_its_steady_state(monkeypatch):
    monkeypatch.setattr(_memory, "memory_limit", lambda: 2e8)
    monkeypatch.setattr(TwoAsset, "steady_state", lambda self: pytest.fail("work was started"))
    model = TwoAsset()
    with pytest.raises(hm.InputError, match=r"60,000 nodes needs about 0\.\d GB"):
        model.solve()
