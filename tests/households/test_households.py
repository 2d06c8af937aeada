import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hetmacro as hm
from hetmacro.households import TransactionCost, warn_if_piled_up
from hetmacro.models import KrusellSmith
from hetmacro.numerics import checked_distribution


@pytest.mark.parametrize("risk_aversion", [1.0, 2.0])
def test_without_risk_consumption_is_a_share_of_total_wealth(risk_aversion):
    rho, r, wage = 0.05, 0.04, 1.0
    # From just above the natural borrowing limit, which then binds too late to matter.
    grid = hm.AssetGrid(np.geomspace(1e-6, 100, 3000) - wage / r)
    household = hm.OneAssetHousehold(grid, np.zeros((1, 1)), risk_aversion)
    income = wage + r * grid.levels

    def best_response(v):
        choices = household.choose(v, income)
        return choices.utility, choices.generator

    guess = (np.log(income) if risk_aversion == 1 else 1 - 1 / income) / rho
    consumption = household.choose(hm.solve_hjb(best_response, guess, rho), income).consumption
    share = r + (rho - r) / risk_aversion
    np.testing.assert_allclose(consumption[:, 2000:], share * income[:, 2000:] / r, rtol=0.005)


@given(st.floats(0.001, 2), st.floats(0, 100), st.floats(0.3, 3))
def test_a_transfer_equates_marginal_cost_and_premium(premium, assets, power):
    cost = TransactionCost(0.01, 0.07, power, 0.02)
    d = cost.transfer(premium, assets)
    marginal = (cost(d * (1 + 1e-6), assets) - cost(d * (1 - 1e-6), assets)) / (2e-6 * d)
    assert marginal == pytest.approx(0.01 + premium, rel=1e-6)


def test_no_other_deposit_raises_the_hamiltonian(small, small_solution):
    household, steady = small.household, small_solution.steady
    (va_up, va_down), (vb_up, vb_down) = (
        grid.slopes(steady.v) for grid in (household.illiquid, household.liquid)
    )

    def gain(d):
        outflow = d + household.cost(d, household.illiquid.levels)
        gains = (
            np.where(d > 0, va_up, va_down) * d - np.where(outflow > 0, vb_down, vb_up) * outflow
        )
        return gains[:, 1:-1, 1:-1]

    scale = np.maximum(household.illiquid.levels, 0.02)
    for rate in np.linspace(-0.2, 0.2, 81):
        assert (gain(rate * scale) <= gain(steady.d) + 1e-10).all()


@pytest.mark.parametrize("masses", [[1.1, -0.1], [0.5, 0.4], [np.nan, 1.0]])
def test_a_broken_distribution_is_refused(masses):
    with pytest.raises(hm.DistributionError, match="mass"):
        checked_distribution(np.array(masses))


@pytest.mark.parametrize(
    ("nodes", "switching", "message"),
    [
        ([0, 1, 1], [[0]], "increase strictly"),
        ([0, 1, 2], [[-0.1, 0.3], [0.1, -0.3]], "sum to zero"),
        ([0, 1, 2], [[0.1, -0.1], [0.1, -0.1]], "non-negative"),
        ([0, 1, 2], [0.1, 0.2], "square"),
        ([0, 1, 2], [[0]], r"shape \(1, 3\)"),
    ],
)
def test_a_mistyped_household_is_refused(nodes, switching, message):
    with pytest.raises(hm.InputError, match=message):
        hm.OneAssetHousehold(hm.AssetGrid(nodes), switching, 2.0).choose(np.ones((2, 3)), 1.0)


def test_mass_at_the_top_of_the_grid_warns():
    with pytest.warns(hm.GridWarning, match="raise max_assets"):
        KrusellSmith(max_assets=45).steady_state()


def test_a_few_households_with_much_wealth_at_the_top_warn():
    grid = hm.AssetGrid(np.array([0.0, 1.0, 1000.0]))
    warn_if_piled_up(np.array([[0, 1 - 1e-5, 1e-5]]), grid, "")
    with pytest.warns(hm.GridWarning, match="0.1% of households.* 50% of the asset"):
        warn_if_piled_up(np.array([[0, 0.999, 0.001]]), grid, "")
