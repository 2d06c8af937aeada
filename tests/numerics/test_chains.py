import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from hetmacro import InputError
from hetmacro.households import MarkovChain, equal_bins, rouwenhorst, tauchen

CHAINS = [rouwenhorst, tauchen, equal_bins]
VOLATILITIES = st.floats(0.01, 3)


def moments(chain):
    """The stationary variance and autocorrelation."""
    variance = chain.probabilities @ chain.nodes**2
    covariance = chain.probabilities @ (chain.nodes * (chain.transition @ chain.nodes))
    return variance, covariance / variance


@pytest.mark.parametrize("discretise", CHAINS)
@given(n=st.integers(2, 25), persistence=st.floats(-0.95, 0.95), volatility=VOLATILITIES)
def test_every_chain_is_symmetric_and_stationary(discretise, n, persistence, volatility):
    chain = discretise(n, persistence, volatility)
    assert (np.diff(chain.nodes) > 0).all()
    np.testing.assert_allclose(chain.nodes, -chain.nodes[::-1], atol=1e-12)
    np.testing.assert_allclose(chain.transition, chain.transition[::-1, ::-1], atol=1e-10)
    np.testing.assert_allclose(chain.probabilities @ chain.transition, chain.probabilities)
    assert chain.probabilities.sum() == pytest.approx(1)


@given(st.integers(2, 12), st.floats(-0.9, 0.99), VOLATILITIES)
def test_rouwenhorst_has_the_exact_moments(n, persistence, volatility):
    chain = rouwenhorst(n, persistence, volatility)
    means = chain.transition @ chain.nodes
    np.testing.assert_allclose(means, persistence * chain.nodes, atol=1e-12)
    np.testing.assert_allclose(chain.transition @ chain.nodes**2 - means**2, volatility**2)
    assert moments(chain) == pytest.approx((volatility**2 / (1 - persistence**2), persistence))


@pytest.mark.parametrize(
    ("n", "persistence"), [(200, 0.9923), (501, 0.5), (60, 1 - 1e-12), (60, -0.999999)]
)
def test_rouwenhorst_keeps_its_digits_when_entries_underflow(n, persistence):
    chain = rouwenhorst(n, persistence, np.sqrt(1 - persistence**2))
    np.testing.assert_allclose(chain.probabilities, stats.binom.pmf(range(n), n - 1, 0.5), 1e-9)
    assert moments(chain) == pytest.approx((1, persistence), rel=1e-10)


@given(st.integers(2, 15), st.floats(-0.95, 0.95), VOLATILITIES, st.floats(1, 4))
def test_tauchen_has_the_normal_probabilities(n, persistence, volatility, width):
    chain = tauchen(n, persistence, volatility, width)
    top = width * volatility / np.sqrt(1 - persistence**2)
    np.testing.assert_allclose(chain.nodes, np.linspace(-top, top, n), atol=1e-12)
    half_step = top / (n - 1)
    for node, row in zip(chain.nodes, chain.transition, strict=True):
        below = stats.norm.cdf(chain.nodes[:-1] + half_step, persistence * node, volatility)
        np.testing.assert_allclose(row, np.diff([0, *below, 1]), atol=1e-13)


def test_tauchen_keeps_moves_that_are_very_rare():
    chain = tauchen(2, 0.99, 0.1)
    rare = stats.norm.sf(3 * 0.99 / np.sqrt(1 - 0.99**2))
    assert 0 < rare < 1e-90
    np.testing.assert_allclose(chain.transition, [[1, rare], [rare, 1]], rtol=1e-10)
    np.testing.assert_allclose(chain.probabilities, 0.5)
    with pytest.raises(InputError, match=r"never gets from state 1.*rouwenhorst"):
        _ = tauchen(2, 0.9999, 0.1).probabilities


@pytest.mark.parametrize(
    ("chain", "tolerance"), [(tauchen(301, 0.9, 0.2, 6), 1e-3), (equal_bins(100, 0.9, 0.2), 5e-3)]
)
def test_a_fine_chain_has_the_moments_of_the_process(chain, tolerance):
    assert moments(chain) == pytest.approx((0.2**2 / (1 - 0.9**2), 0.9), rel=tolerance)


def test_two_bins_follow_the_orthant_formula():
    chain = equal_bins(2, 0.98, 0.06)
    assert chain.nodes[1] == pytest.approx(stats.halfnorm.mean(scale=0.06 / np.sqrt(1 - 0.98**2)))
    assert chain.transition[0, 0] == pytest.approx(0.5 + np.arcsin(0.98) / np.pi, abs=1e-10)


@given(st.floats(-0.98, 0.98), st.floats(-2, 2))
def test_uncertainty_lowers_the_correlation_and_leaves_the_bins(persistence, log_variance):
    chain = equal_bins(2, persistence, 0.1, log_variance)
    variance = persistence**2 + (1 - persistence**2) * np.exp(log_variance)
    staying = 0.5 + np.arcsin(persistence / np.sqrt(variance)) / np.pi
    assert chain.transition[0, 0] == pytest.approx(staying, abs=1e-9)
    np.testing.assert_array_equal(chain.nodes, equal_bins(2, persistence, 0.1).nodes)


@given(st.integers(2, 20), st.floats(-0.99, 0.99))
def test_equal_bins_are_equally_likely(n, persistence):
    np.testing.assert_allclose(equal_bins(n, persistence, 0.1).probabilities, 1 / n, rtol=1e-8)


@pytest.mark.parametrize("name", ["nodes", "transition", "probabilities"])
def test_a_shared_chain_cannot_be_changed(name):
    with pytest.raises(ValueError, match="read-only"):
        getattr(equal_bins(3, 0.9, 0.1), name)[0] = 0


def test_a_chain_leaves_the_callers_arrays_alone():
    transition = np.full((2, 2), 0.5)
    chain = MarkovChain([0, 1], transition)
    transition[0] = [1, 0]
    assert chain.transition[0, 0] == 0.5


@pytest.mark.parametrize("discretise", CHAINS)
@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((1, 0.9, 0.1), "n must lie in"),
        ((10**6, 0.9, 0.1), "n must lie in"),
        ((2.5, 0.9, 0.1), "n must be a whole number"),
        ((3, 1, 0.1), "persistence must lie in"),
        ((3, [0.9], 0.1), "persistence must be a number"),
        ((3, 0.9, -0.1), "volatility must lie in"),
        ((3, 0.9, np.nan), "volatility must lie in"),
    ],
)
def test_a_wrong_process_is_named(discretise, arguments, message):
    with pytest.raises(InputError, match=message):
        discretise(*arguments)


@pytest.mark.parametrize(
    ("nodes", "transition", "message"),
    [
        ([[0, 1]], np.eye(2), "single axis"),
        ([0, 1, 2], np.eye(2), r"shape \(3, 3\)"),
        ([0, 1], [[0.7, 0.1], [0.3, 0.9]], "sum to one"),
        ([0, 1], [[1.1, -0.1], [0, 1]], "non-negative"),
        ([0, 1], [[1], [0, 1]], "array of numbers"),
    ],
)
def test_a_wrong_chain_is_named(nodes, transition, message):
    with pytest.raises(InputError, match=message):
        MarkovChain(nodes, transition)
