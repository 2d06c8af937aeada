import numpy as np
import pytest

import hetmacro as hm
from hetmacro.models import TwoAssetHANK
from shared.shock_paths import normal_innovations
from support import configured, discrete_reference_gap, gap


def test_table_4_and_an_independent_implementation_at_full_size():
    model = TwoAssetHANK()
    solution = model.solve("dct-copula", check=False)
    assert (solution.steady.g.size, solution.diagnostics["value_size"]) == (40_000, 391)
    assert discrete_reference_gap(solution, "hank") < 5e-4
    draws = normal_innovations(configured("bayer2018.seed"), 1000)
    errors = hm.den_haan(model, solution, 1000, innovations={"tfp": draws}).errors
    np.testing.assert_allclose(
        errors.loc[["K", "B"]], [[0.0314, 0.1279], [0.1513, 1.0612]], atol=1e-3
    )


def test_the_uncertainty_shock_matches_an_independent_implementation(small_hank_solution):
    assert (
        discrete_reference_gap(small_hank_solution, "hank_uncertainty_30x30", "uncertainty") < 1e-3
    )


@pytest.mark.filterwarnings("ignore::hetmacro.TruncationWarning")
def test_the_goods_market_clears_without_being_imposed(small_hank):
    """Up to what interpolating across the kink at b = 0 loses, on grids that hold everybody."""
    small_hank = small_hank.replace(
        n_liquid=40, n_illiquid=40, max_liquid=5000, max_illiquid=20_000
    )
    debt = np.maximum(-small_hank.household.bonds, 0)

    def spent(x):
        disutility = (1 - small_hank.labor_tax) * x.w * x.N / 2
        penalty = small_hank.borrowing_wedge * np.exp(-x.inflation) * debt
        return np.log((x.g * (x.x + penalty)).sum() + disutility)

    solution = small_hank.solve("sequence-space", statistics={"spent": spent}, n_dates=350)
    assert np.exp(spent(solution.steady)) == pytest.approx(solution.steady.C, rel=0.005)
    for shock in solution.shocks:
        responses = solution.irf(shock)
        assert gap(responses.assign(C=responses["spent"]), responses, "C") < 0.02


def test_unpayable_debt_is_refused(small_hank):
    with pytest.raises(hm.InputError, match="cannot be serviced"):
        small_hank.replace(borrowing_limit=50).steady_state()
