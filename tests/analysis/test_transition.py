import numpy as np
import pytest
from scipy import integrate

import hetmacro as hm
from support import AssetPrice, gap


def test_a_small_shock_gives_the_linear_response(ks, ks_solution):
    path = hm.transition(ks, size=0.01, steady=ks_solution.steady)
    assert gap(path.responses, ks_solution.irf(size=0.01)) < 0.003


def test_so_it_does_with_two_assets_and_an_implicit_price(small, small_solution):
    path = hm.transition(small, size=0.01, steady=small_solution.steady)
    assert gap(path.responses, small_solution.irf(size=0.01), ["Y", "C", "I", "K", "rb"]) < 0.005
    np.testing.assert_allclose(path.responses["B"], 0, atol=1e-7)


@pytest.mark.filterwarnings("ignore:the shock second enters no equation")
def test_a_large_shock_gives_the_present_value_of_convex_dividends():
    class Convex(AssetPrice):
        def conditions(self, x, steady):
            drift = {"p": self.rate * x.p - np.exp(x.Z1), "stock": -x.stock}
            return hm.Conditions(drift)

    exact = integrate.quad(lambda t: np.exp(-0.05 * t) * np.expm1(np.exp(-0.25 * t)), 0, 400)[0]
    responses = hm.transition(Convex(), size=100, n_dates=600).responses
    assert responses["p"][0] == pytest.approx(100 * exact, rel=1e-3)
    assert exact > 1.3 / (0.05 + 0.25)  # far from the linear value


def test_restarting_from_a_later_state_continues_the_path(ks, ks_solution):
    first = hm.transition(ks, horizon=44, size=5, steady=ks_solution.steady)
    rest = hm.transition(ks, size=0, start=first.state_at(4), steady=ks_solution.steady)
    assert gap(rest.responses, first.responses.loc[4:].reset_index(drop=True)) < 0.005


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"shock": "frist"}, "did you mean 'first'"),
        ({"start": {"p": 1.0}}, "unknown predetermined variable"),
        ({"start": {"stock": [1.0, 2.0]}}, "shape"),
        ({"horizon": 5000}, "horizon must lie in"),
    ],
)
def test_bad_input_is_named(options, message):
    with pytest.raises(hm.InputError, match=message):
        hm.transition(AssetPrice(), **options)


def test_a_start_that_has_lost_mass_is_refused(ks, ks_solution):
    with pytest.raises(hm.DistributionError, match=r"total mass of 0\.95"):
        hm.transition(ks, start={"g": 0.95 * ks_solution.steady.g}, steady=ks_solution.steady)


def test_a_level_that_turns_negative_warns():
    with pytest.warns(UserWarning, match="D turns negative"):
        assert hm.transition(AssetPrice(), size=-200).responses["D"].isna()[0]
