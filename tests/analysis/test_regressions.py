import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import linalg, signal

from hetmacro.analysis import REGRESSION_LAGS, population_regressions, sample_regressions
from hetmacro.errors import InputError

NAMES = [
    "income_sd",
    "income_autocorrelation",
    "ols",
    "ols_with_rate",
    "iv",
    "campbell_mankiw",
    "relative_sd",
    "consumption_autocorrelation",
]
SLOPES = NAMES[2:6]

# x′ = A x + B ε, asymmetric so that a transposed autocovariance gives other statistics.
A = np.array([[0.6, 0.1, 0.2], [0.3, 0.2, -0.3], [-0.1, 0.0, 0.8]])
B = np.array([[1.0, 0.0, 0.0], [0.4, 0.6, 0.0], [0.1, -0.1, 0.5]])


def autocovariances(transition, impact, outputs=None):
    """Of x = outputs @ s, where s′ = transition @ s + impact @ ε."""
    outputs = np.eye(3) if outputs is None else np.array(outputs)
    variance = linalg.solve_discrete_lyapunov(transition, impact @ impact.T)
    powers = [np.linalg.matrix_power(transition, k) for k in range(REGRESSION_LAGS + 1)]
    return np.array([outputs @ power @ variance @ outputs.T for power in powers])


def simulate(transition, impact, n, outputs=None, seed=0):
    outputs = np.eye(3) if outputs is None else np.array(outputs)
    roots, modes = np.linalg.eig(transition)
    shocks = np.random.default_rng(seed).standard_normal((impact.shape[1], n + 200))
    paths = [
        signal.lfilter([1], [1, -root], forcing)[200:]
        for root, forcing in zip(roots, np.linalg.solve(modes, impact) @ shocks, strict=True)
    ]
    return pd.DataFrame((outputs @ modes @ paths).real.T, columns=["dY", "dC", "r"])


def two_stage(growth, regressors, instruments):
    """The first slope and its standard error, by the textbook formulas."""

    def design(terms):
        lagged = [growth[name].shift(lag).iloc[REGRESSION_LAGS:] for name, lag in terms]
        return np.column_stack([*lagged, np.ones(len(growth) - REGRESSION_LAGS)])

    y, x, z = growth["dC"].to_numpy()[REGRESSION_LAGS:], design(regressors), design(instruments)
    fitted = z @ np.linalg.lstsq(z, x)[0]
    beta = np.linalg.lstsq(fitted, y)[0]
    variance = np.sum((y - x @ beta) ** 2) / (len(y) - len(beta))
    return beta[0], np.sqrt(variance * np.linalg.inv(fitted.T @ fitted)[0, 0])


def lags(name, *orders):
    return [(name, order) for order in orders]


NOW = [("dY", 0), ("r", 0)]


def test_sample_regressions_follow_the_textbook_formulas():
    growth = simulate(A, B, 258) + np.array([0.5, 0.4, 1.0])
    sample, earlier = growth.iloc[REGRESSION_LAGS:], [("dY", 2), ("r", 2)]
    expected = [
        (sample["dY"].std(), np.nan),
        (sample["dY"].corr(growth["dY"].shift(2)), np.nan),
        two_stage(growth, earlier[:1], earlier[:1]),
        two_stage(growth, earlier, earlier),
        two_stage(growth, NOW[:1], earlier[:1]),
        two_stage(growth, NOW, lags("dY", 2, 3, 4) + lags("r", 2, 3, 4)),
        (sample["dC"].std() / sample["dY"].std(), np.nan),
        (sample["dC"].corr(growth["dC"].shift(2)), np.nan),
    ]
    pd.testing.assert_frame_equal(
        sample_regressions(growth[["r", "dC", "dY"]].assign(other="text")),
        pd.DataFrame(expected, NAMES, ["estimate", "standard_error"]),
        rtol=1e-10,
        atol=0,
    )


def test_a_long_sample_approaches_the_population():
    n = 100_000
    sample = sample_regressions(simulate(A, B, n))
    population = population_regressions(autocovariances(A, B))
    # Four standard errors, each doubled for serial correlation; about 1/√n for the moments.
    tolerance = 8 * sample["standard_error"].fillna(n**-0.5)
    assert list(population.index) == NAMES
    assert ((sample["estimate"] - population).abs() < tolerance).all()


def test_population_campbell_mankiw_from_the_normal_equations():
    gamma = autocovariances(A, B)
    # The instruments' covariances with dY, dC and r today, and with each other.
    cross = np.hstack([gamma[lag][:, [0, 2]] for lag in (2, 3, 4)])
    own = gamma[:, [0, 2]][:, :, [0, 2]]
    variance = np.block(
        [[own[0], own[1], own[2]], [own[1].T, own[0], own[1]], [own[2].T, own[1].T, own[0]]]
    )
    fitted = cross @ np.linalg.solve(variance, cross.T)
    expected = np.linalg.solve(fitted[np.ix_([0, 2], [0, 2])], fitted[[0, 2], 1])[0]
    assert population_regressions(gamma)["campbell_mankiw"] == pytest.approx(expected, rel=1e-10)


def test_spenders_and_savers_in_closed_form():
    # dY and r are independent AR(1) processes, and dC = share dY + elasticity r + white noise.
    rho, rho_r, share, elasticity, noise = 0.6, 0.9, 0.4, 0.7, 0.5
    outputs = [[1, 0, 0], [share, elasticity, noise], [0, 1, 0]]
    income, rate = 1 / (1 - rho**2), 1 / (1 - rho_r**2)
    consumption = share**2 * income + elasticity**2 * rate + noise**2
    expected = [
        np.sqrt(income),
        rho**2,
        share * rho**2,
        share * rho**2,
        share,
        share,
        np.sqrt(consumption / income),
        ((share * rho) ** 2 * income + (elasticity * rho_r) ** 2 * rate) / consumption,
    ]
    gamma = autocovariances(np.diag([rho, rho_r, 0]), np.eye(3), outputs)
    np.testing.assert_allclose(population_regressions(gamma), expected, rtol=1e-11)


@pytest.mark.parametrize("rate_scale", [1, 1e-8])
@pytest.mark.parametrize("noise", [0, 1e-13, 1e-8, 1e-6])
def test_collinear_instruments(rate_scale, noise):
    # With r_t = dY_{t−1} (plus noise), the six instruments (nearly) span only lags 2 to 5 of dY.
    # The error in dC = 0.3 dY + 0.2 dY_{t−1} + ε is unpredictable, so the true slope is 0.3.
    transition = np.array([[0.5, 0.3, 0, 0], [1, 0, 0, 0], [0, 0, 0, 0], [0, 0, 0, 0]])
    impact = np.eye(4)[:, [0, 2, 3]]
    outputs = np.array([[1, 0, 0, 0], [0.3, 0.2, 0.5, 0], [0, rate_scale, 0, rate_scale * noise]])
    population = population_regressions(autocovariances(transition, impact, outputs))
    assert population["campbell_mankiw"] == pytest.approx(0.3, abs=1e-8)

    shock, error, extra = np.random.default_rng(0).standard_normal((3, 259))
    income = signal.lfilter([1], [1, -0.5, -0.3], shock)
    income, before, error, extra = income[1:], income[:-1], error[1:], extra[1:]
    growth = pd.DataFrame(
        {"dY": income, "dC": 0.3 * income + 0.2 * before + 0.5 * error, "r": before + noise * extra}
    )
    # The same span, from instruments that are far from collinear.
    instruments = lags("dY", 2, 3, 4) + lags("r", 4) + (lags("extra", 2, 3) if noise > 1e-9 else [])
    expected = two_stage(growth.assign(extra=extra), NOW, instruments)
    computed = sample_regressions(growth.assign(r=rate_scale * growth["r"]))
    np.testing.assert_allclose(computed.loc["campbell_mankiw"], expected, rtol=1e-6)


def test_a_constant_rate_drops_out():
    growth = simulate(A, B, 258).assign(r=0.1)
    sample = sample_regressions(growth)
    np.testing.assert_allclose(sample.loc["ols_with_rate"], sample.loc["ols"])
    np.testing.assert_allclose(
        sample.loc["campbell_mankiw"], two_stage(growth, NOW[:1], lags("dY", 2, 3, 4))
    )
    outputs = [[1, 0], [0.4, 1], [0, 0]]
    population = population_regressions(autocovariances(np.diag([0.5, 0]), np.eye(2), outputs))
    np.testing.assert_allclose(population[SLOPES], [0.1, 0.1, 0.4, 0.4])


@settings(derandomize=True, max_examples=25, deadline=None)
@given(
    st.tuples(*[st.floats(-9, 9)] * 3).map(lambda powers: 10.0 ** np.array(powers)),
    st.tuples(*[st.floats(-100, 100)] * 3).map(np.array),
)
def test_units_rescale_the_statistics_and_means_do_not_matter(scales, means):
    ratio = scales[1] / scales[0]
    factors = np.array([scales[0], 1, ratio, ratio, ratio, ratio, ratio, 1])
    growth, gamma = simulate(A, B, 60), autocovariances(A, B)
    np.testing.assert_allclose(
        sample_regressions((growth + means) * scales),
        sample_regressions(growth) * factors[:, None],
        rtol=1e-9,
    )
    np.testing.assert_allclose(
        population_regressions(gamma * np.outer(scales, scales)),
        population_regressions(gamma) * factors,
        rtol=1e-9,
    )


@settings(derandomize=True, max_examples=25, deadline=None)
@given(st.floats(-2, 2), st.floats(0.1, 2), st.integers(0, 1000))
def test_campbell_mankiw_recovers_an_exact_relation(share, elasticity, seed):
    outputs = [[1, 0, 0], [share, 0, elasticity], [0, 0, 1]]
    sample = sample_regressions(simulate(A, B, 60, outputs, seed))
    np.testing.assert_allclose(sample.loc["campbell_mankiw"], [share, 0], atol=1e-9)
    population = population_regressions(autocovariances(A, B, outputs))
    assert population["campbell_mankiw"] == pytest.approx(share, abs=1e-9)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda g: g.drop(columns="r"), "needs the columns dY, dC and r"),
        (lambda g: g[["dY", "dC", "r", "r"]], "needs the columns dY, dC and r"),
        (lambda g: g.iloc[:11], "at least 8 more, but has 11"),
        (lambda g: g.assign(r="low"), "must hold numbers"),
        (lambda g: g.assign(dC=g["dC"].mask(g.index == 7)), "dC is nan in row 7"),
        (lambda g: g.assign(dY=0.1), "dY does not vary"),
        (lambda g: g.assign(dC=0.1), "dC does not vary"),
        (lambda g: g.assign(r=1 + 0.01 * g["dY"]), "'ols_with_rate' is not identified"),
    ],
)
def test_bad_samples(change, cause):
    with pytest.raises(InputError, match=cause):
        sample_regressions(change(simulate(A, B, 30)))


def test_the_shortest_sample_has_standard_errors():
    assert (sample_regressions(simulate(A, B, 12)).loc[SLOPES, "standard_error"] > 0).all()


GAMMA = autocovariances(A, B)


@pytest.mark.parametrize(
    ("gamma", "cause"),
    [
        (GAMMA[:-1], r"shape \(5, 3, 3\), not \(4, 3, 3\)"),
        (GAMMA * np.nan, "must be finite"),
        (GAMMA[::-1], "no stationary process"),
        (GAMMA * np.array([1, 2, 1, 1, 1])[:, None, None], "no stationary process"),
        (np.array([np.triu(GAMMA[0]), *0 * GAMMA[1:]]), "no stationary process"),
        (0 * GAMMA, "dY does not vary"),
        (autocovariances(0 * A, B), "'iv' is not identified"),
        (autocovariances(np.diag([0.5, 0, 0]), np.eye(3)), "'campbell_mankiw' is not identified"),
    ],
)
def test_bad_autocovariances(gamma, cause):
    with pytest.raises(InputError, match=cause):
        population_regressions(gamma)
