import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import linalg

from hetmacro.analysis import (
    annual_log_earnings,
    earnings_moments,
    gini,
    mean,
    quantile,
    standard_deviation,
    top_share,
)
from hetmacro.analysis._mpc import cumulative, mpc
from hetmacro.households import JumpDrift, stationary_probabilities
from hetmacro.models import TwoAsset


@given(st.integers(0, 1000))
def test_weighted_statistics_equal_those_of_a_population(seed):
    rng = np.random.default_rng(seed)
    x, counts = rng.lognormal(size=8), 10 * rng.integers(1, 9, (3, 8))
    people = np.sort(np.repeat(np.broadcast_to(x, counts.shape), counts.ravel()))
    differences = np.abs(people[:, None] - people).mean()
    assert gini(np.sort(x), counts.sum(axis=0)[x.argsort()]) == pytest.approx(
        differences / 2 / people.mean()
    )
    assert mean(x, counts) == pytest.approx(people.mean())
    assert standard_deviation(x, counts) == pytest.approx(people.std())
    assert quantile(x, counts, 0.37) == np.quantile(people, 0.37, method="inverted_cdf")
    assert top_share(x, counts, 0.1) == pytest.approx(
        people[-len(people) // 10 :].sum() / people.sum()
    )


def test_cumulative_consumption_matches_the_matrix_exponential(ks, ks_solution):
    steady = ks_solution.steady
    generator = ks.household.choose(steady.v, ks._income(steady.r, steady.w)).generator
    augmented = np.zeros((201, 201))
    augmented[:200] = np.column_stack([generator.matrix().toarray(), steady.c.ravel()])
    np.testing.assert_allclose(
        cumulative(steady.c, generator).ravel(), linalg.expm(augmented)[:200, 200], rtol=0.01
    )


def test_the_mean_mpc_matches_an_independent_implementation(full_size_steady):
    model, steady = TwoAsset(), full_size_steady
    generator = model.choose(steady.v, model.at_rest(steady.K), steady.rb).value_generator()
    propensities = mpc(steady.c, generator, model.household.liquid)(0.0174)
    assert mean(propensities, steady.g) == pytest.approx(0.226, abs=0.001)


@pytest.mark.parametrize("discretised", [False, True])
def test_slow_earnings_have_their_ergodic_variance_and_persistence(discretised):
    process = JumpDrift(0.01, 0.005, 0.1, 41, 0.5, 1.0)
    years = annual_log_earnings([process], 40_000, 5, seed=0, discretised=discretised)
    chain = stationary_probabilities(process.generator) @ process.nodes**2
    variance = chain if discretised else 0.1**2 * 0.01 / (0.01 + 2 * 0.005)

    # The autocorrelation decays at the rate λ + β, here per year.
    k = 4 * (0.01 + 0.005)
    own, lagged = 2 * (k - 1 + np.exp(-k)) / k**2, (1 - np.exp(-k)) ** 2 / k**2 * np.exp(-3 * k)
    moments = earnings_moments(years, 4)
    assert moments["variance"] == pytest.approx(variance * own, rel=0.04)
    assert moments["variance_5yr"] == pytest.approx(2 * variance * (own - lagged), rel=0.07)
