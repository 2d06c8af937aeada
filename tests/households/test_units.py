"""With CRRA utility, scaling incomes and grids scales every choice and leaves the masses alone."""

from dataclasses import dataclass
from functools import cache

import numpy as np
import pytest

import hetmacro as hm
from hetmacro import households

SWITCHING = np.array([[-0.25, 0.25], [0.15, -0.15]])
EARNINGS = np.array([0.5, 1.3])
RHO = 0.03
CHAIN = households.rouwenhorst(2, 0.8, 0.25)

in_any_units = pytest.mark.parametrize("unit", [1e-6, 50, 1e6])
at_any_risk_aversion = pytest.mark.parametrize("theta", [0.5, 1, 2, 5])

GUESSES = {
    "utility": lambda c, theta: households.utility(c, theta),
    "power": lambda c, theta: np.log(c) if theta == 1 else c ** (1 - theta) / (1 - theta),
    "log": lambda c, theta: np.log(c),
}


def one_asset(unit, theta, guess="utility", r=0.01, own_utility=False):
    """Consumption per unit, and mean wealth in the units of the problem."""
    grid = hm.AssetGrid(unit * np.linspace(-1, 15, 50))
    household = hm.OneAssetHousehold(grid, SWITCHING, theta)
    earnings = unit * EARNINGS[:, None]

    def best_response(v):
        choices = household.choose(v, earnings + r * grid.levels)
        flow = households.utility(choices.consumption, theta) if own_utility else choices.utility
        return flow, choices.generator

    v = hm.solve_hjb(best_response, GUESSES[guess](earnings + RHO * grid.levels, theta) / RHO, RHO)
    choices = household.choose(v, earnings + r * grid.levels)
    g = hm.stationary_distribution(choices.generator)
    return choices.consumption / unit, (g * grid.levels).sum()


@in_any_units
@at_any_risk_aversion
@pytest.mark.parametrize("guess", GUESSES)
def test_one_asset_in_continuous_time(unit, theta, guess):
    consumption, wealth = one_asset(unit, theta, guess)
    expected_consumption, expected_wealth = one_asset(1, theta)
    np.testing.assert_allclose(consumption, expected_consumption, rtol=1e-6)
    assert wealth / unit == pytest.approx(expected_wealth, rel=1e-5)


@pytest.mark.parametrize("unit", [1e-6, 1e6])
def test_a_bond_market_clears_at_the_same_rate(unit):
    def rate(unit):
        return hm.clear_market(lambda r: one_asset(unit, 3, r=r)[1], 0.0, 0.005, (-0.4, RHO))

    assert rate(unit) == pytest.approx(rate(1), rel=1e-5)


@pytest.mark.parametrize(("unit", "theta"), [(1e3, 5), (1e6, 3), (1e6, 5)])
def test_a_constant_that_swamps_utility_is_traced_to_the_units(unit, theta):
    with pytest.raises(hm.InputError, match="in these units"):
        one_asset(unit, theta, own_utility=True)


def test_utility_keeps_its_constant_in_ordinary_units():
    household = hm.OneAssetHousehold(hm.AssetGrid([0, 1]), [[0]], 5)
    choices = household.choose([[0, 1]], income=2.0)
    np.testing.assert_allclose(choices.utility, [[0, (1 - 2.0**-4) / 4]], atol=1e-15)


@cache
def two_assets(unit, theta):
    liquid = hm.AssetGrid(unit * households.power_grid(12, 0, 20, 2), axis=1, ndim=3)
    illiquid = hm.AssetGrid(unit * households.power_grid(12, 0, 200, 3), axis=2, ndim=3)
    cost = households.TransactionCost(linear=0.01, scale=1, power=1, floor=0.5 * unit)
    household = households.TwoAssetHousehold(liquid, illiquid, SWITCHING, cost, theta)
    earnings = unit * EARNINGS[:, None, None]

    def best_response(v):
        choices = household.choose(v, earnings, 0.02)
        return choices.utility, choices.value_generator()

    annuity = earnings + RHO * (liquid.levels + illiquid.levels)
    v = hm.solve_hjb(best_response, households.utility(annuity, theta) / RHO, RHO)
    choices = household.choose(v, earnings, 0.02)
    return np.array([choices.consumption, choices.deposit]) / unit


@in_any_units
@at_any_risk_aversion
def test_two_assets_in_continuous_time(unit, theta):
    np.testing.assert_allclose(two_assets(unit, theta), two_assets(1, theta), rtol=1e-4, atol=1e-5)


@dataclass(frozen=True)
class Savers(hm.DiscreteTimeModel):
    """Each of the three households of discrete time, at fixed prices."""

    kind: str = "one asset"
    unit: float = 1.0
    theta: float = 2.0

    integrals = ("saving",)

    def shocks(self):
        return {}

    def conditions(self, x, ahead, steady):
        return hm.Conditions()

    def choose(self, v_next, x, ahead, steady):
        grid, earnings = self.grid(), self.unit * EARNINGS
        if self.kind == "two assets":
            expected = np.einsum("ij,vjkb->vikb", CHAIN.transition, v_next**-self.theta)
            household = households.TwoAssetEGM(grid, grid, 0.25, self.theta)
            step = household.step(*0.95 * expected, households.Budget(earnings, 1, 1, 1, 0.045))
            v = np.stack([step.marginal_utility, step.capital_value]) ** (-1 / self.theta)
            motion = hm.Motion(step.lotteries, CHAIN.transition)
            return hm.Choices(v, motion, {"saving": step.expected()[2]})
        continuation = 0.95 * 1.045 * CHAIN.transition @ v_next**-self.theta
        if self.kind == "hours":
            disutility = self.unit ** (1 - self.theta)
            v, _, saving = households.labor_step(
                continuation, earnings, 1.045 * grid, grid, self.theta, 0.5, disutility
            )
        else:
            cash = 1.045 * grid + earnings[:, None]
            v, saving = hm.one_asset_step(continuation, cash, grid, self.theta)
        motion = hm.Motion((hm.Lottery((grid, saving)),), CHAIN.transition)
        return hm.Choices(v, motion, {"saving": saving})

    def grid(self):
        return self.unit * households.power_grid(15, 0, 60, 3)

    def steady_state(self):
        v = self.unit * EARNINGS[:, None] + 0.05 * self.grid()
        if self.kind == "two assets":
            v = np.stack(2 * [v[:, None] + 0.05 * self.grid()[:, None]])
        return hm.SteadyState(**self.households_at(self.at_rest(), v))


@pytest.mark.parametrize("kind", ["one asset", "hours", "two assets"])
@pytest.mark.parametrize("theta", [0.5, 5])
@pytest.mark.filterwarnings("ignore::hetmacro.GridWarning")
def test_households_in_discrete_time(kind, theta):
    expected = Savers(kind, 1, theta).steady_state()
    for unit in (1e-6, 1e6):
        steady = Savers(kind, unit, theta).steady_state()
        np.testing.assert_allclose(steady.v / unit, expected.v, rtol=1e-8)
        assert steady.saving / unit == pytest.approx(expected.saving, rel=1e-7)
