import numpy as np
import pytest

from hetmacro import InputError
from hetmacro.continuous import quarterly_averages
from support import AssetPrice


@pytest.fixture(scope="module")
def solution():
    return AssetPrice().solve()


def test_averages_of_an_ornstein_uhlenbeck_process(solution):
    eta, variance = 1.5, 3**2 / (2 * 1.5)
    covariances = quarterly_averages(solution, (), ("Z2",)).autocovariances(2).ravel()
    lagged = (1 - np.exp(-eta)) ** 2 / eta**2
    exact = variance * np.array(
        [2 * (eta - 1 + np.exp(-eta)) / eta**2, lagged, lagged * np.exp(-eta)]
    )
    np.testing.assert_allclose(covariances, exact, rtol=1e-5)


def test_a_trend_is_added_back(solution):
    """A stock that decays very slowly is the integral of Z1, as a trend growing at Z1 is."""
    integrated = quarterly_averages(AssetPrice(decay=1e-5).solve(), ("stock",)).autocovariances(3)
    fast = AssetPrice(decay=1e5).solve()
    trending = quarterly_averages(fast, ("stock",), trend="Z1").autocovariances(3)
    np.testing.assert_allclose(trending, integrated, rtol=1e-3)


def test_one_implicit_step_a_quarter_is_an_autoregression(solution):
    covariances = quarterly_averages(solution, (), ("Z1",), steps=1).autocovariances(1).ravel()
    np.testing.assert_allclose(covariances, 0.8**2 / (1 - 0.8**2) * np.array([1, 0.8]))


def test_samples_are_stationary_from_their_first_quarter(solution):
    averages = quarterly_averages(solution, ("p",), ("stock",), trend="Z2", steps=10)
    samples, exact = averages.samples(100_000, 2, seed=0), averages.autocovariances(1)
    scale = np.sqrt(np.outer(exact[0].diagonal(), exact[0].diagonal()))
    for lag in (0, 1):
        simulated = samples[:, lag].T @ samples[:, 0] / len(samples)
        np.testing.assert_allclose(simulated / scale, exact[lag] / scale, atol=0.02)


def test_an_unknown_variable_is_named(solution):
    with pytest.raises(InputError, match="did you mean 'stock'"):
        quarterly_averages(solution, ("stocks",))
