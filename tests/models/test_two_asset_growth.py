import numpy as np
import pytest

from hetmacro.analysis import REGRESSION_LAGS, population_regressions
from hetmacro.continuous import quarterly_averages
from hetmacro.models import RepresentativeAgent, TwoAssetGrowth
from support import reference_gap


@pytest.fixture(scope="module")
def solution(full_size_steady):
    return TwoAssetGrowth().solve(steady=full_size_steady)


def table_9(solution):
    averages = quarterly_averages(solution, ("Y", "C"), ("ra",), trend="Z")
    return population_regressions(averages.autocovariances(REGRESSION_LAGS)).iloc[2:]


def test_responses_match_an_independent_implementation(solution):
    assert reference_gap(solution, "growth") < 0.005


def test_so_do_the_statistics_of_table_9(solution):
    np.testing.assert_allclose(
        table_9(solution), [0.142, 0.093, 0.667, 0.408, 0.737, 0.240], atol=0.002
    )


@pytest.mark.parametrize(
    ("spenders", "independent"),
    [
        (0, [0.102, 0.023, 0.457, -0.013, 0.712, 0.165]),
        (0.6, [0.155, 0.099, 0.717, 0.458, 0.690, 0.276]),
    ],
)
def test_and_those_of_the_twins(spenders, independent):
    twin = RepresentativeAgent(TwoAssetGrowth(), 12.0, spender_share=spenders)
    np.testing.assert_allclose(table_9(twin.solve()), independent, atol=0.002)


def test_a_brief_spurt_of_growth_only_dilutes_capital():
    """log Q jumps by σ/η. The grid is wide, since wealth at its top cannot be diluted."""
    model = TwoAssetGrowth(
        n_liquid=20, n_illiquid=30, max_illiquid=20_000, tfp_mean_reversion=200, tfp_volatility=2
    )
    responses = model.solve().irf(horizon=0.05, step=0.05)
    assert responses["K"].iloc[1] == pytest.approx(-1, abs=0.01)
