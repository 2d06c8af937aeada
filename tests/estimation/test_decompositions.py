import numpy as np
import pandas as pd
import pytest

import hetmacro as hm
from support import AssetPrice, Forecaster

CASES = {
    "discrete": (
        Forecaster(),
        {"dp": hm.Observable("p", change=1), "k": hm.Observable("k", error=1)},
    ),
    "continuous": (AssetPrice(), {"dp": hm.Observable("p", change=1, average=1)}),
}


@pytest.fixture(params=CASES)
def case(request):
    model, observables = CASES[request.param]
    data = pd.DataFrame(np.random.default_rng(0).normal(size=(40, 2)), columns=["dp", "k"])
    data.iloc[::3, 1] = data.iloc[10:14, 0] = np.nan
    return model.solve(), data, observables


def test_contributions_add_up_to_the_data(case):
    history, seen = hm.smooth(*case), case[1]["dp"].dropna()
    parts = history.decomposition("dp")
    assert list(parts) == ["first", "second", "initial state"]
    assert (parts.abs().max() > 0.01).all()
    np.testing.assert_allclose(parts.sum(axis=1)[seen.index], seen, atol=1e-8)
    np.testing.assert_allclose(history.decomposition("Z1")["second"], 0, atol=1e-12)


def test_a_replay_under_the_same_rule_changes_nothing(case):
    history = hm.smooth(*case)
    pd.testing.assert_frame_equal(history.replay(case[0]), history.series)


def test_a_replay_is_the_other_economys_path_under_the_same_shocks():
    """Both paths start at rest, and the data reveal that and every shock."""
    actual, other = Forecaster().solve(), Forecaster(patience=0.5, memory=0.9).solve()
    path = actual.simulate(30, seed=0)
    history = hm.smooth(actual, path, {name: hm.Observable(name) for name in ("Z1", "Z2")})
    pd.testing.assert_frame_equal(
        history.replay(other), other.simulate(30, seed=0)[history.series.columns], atol=1e-9
    )
    draws = np.random.default_rng(0).standard_normal((30, 2))
    np.testing.assert_allclose(history.shocks[1:], draws, atol=1e-9)


def test_a_replay_in_continuous_time_follows_the_closed_form():
    """p is a multiple of each shock, which the discount rate changes."""
    data = pd.DataFrame({"p": np.random.default_rng(0).normal(size=20)})
    history = hm.smooth(AssetPrice().solve(), data, {"p": hm.Observable("p", average=1)})
    scales = [0.3 / 0.45, 1.55 / 1.7, 1]
    replayed = history.replay(AssetPrice(rate=0.2).solve())["p"]
    np.testing.assert_allclose(replayed, history.decomposition("p") @ scales, atol=1e-9)
    with pytest.raises(hm.InputError, match="same kind of time"):
        hm.smooth(Forecaster().solve(), data, {"p": hm.Observable("p")}).replay(
            AssetPrice().solve()
        )


@pytest.mark.parametrize("horizon", [1, 4, None])
def test_variance_shares_are_sums_of_squared_responses(horizon):
    solution = Forecaster().solve()
    responses = [solution.irf(shock, (horizon or 400) - 1)["p"] for shock in solution.shocks]
    levels, growth = (np.square(x).sum(axis=1) for x in (responses, np.diff(responses, prepend=0)))
    shares = hm.variance_decomposition(solution, {"dp": hm.Observable("p", change=1)}, horizon)
    np.testing.assert_allclose(shares.loc["p"], 100 * levels / levels.sum())
    np.testing.assert_allclose(shares.loc["dp"], 100 * growth / growth.sum())


def test_variance_shares_in_continuous_time():
    variances = np.array([0.01**2 / 0.5, 0.03**2 / 3])
    shares = hm.variance_decomposition(AssetPrice().solve()).loc["D"]
    np.testing.assert_allclose(shares, 100 * variances / variances.sum(), rtol=1e-6)
