"""A household with a liquid and an illiquid asset, by finite differences.

Ahn et al. (2017), section 4.1. Arrays have the shape (income state, liquid b, illiquid a).
"""

from dataclasses import dataclass

import numpy as np

from hetmacro.households._utility import MIN_MARGINAL_VALUE, upwind_consumption, utility
from hetmacro.numerics import AssetGrid, Generator, value_of
from hetmacro.typing import Array, Numeric


@dataclass(frozen=True)
class TransactionCost:
    """χ(d, a) = χ₀ |d| + m c₁^(−c₂) |d/m|^(1+c₂)/(1 + c₂), with m = max(a, floor).

    In the paper's notation χ₂ = 1 + c₂ and χ₁ = c₁^(−c₂)/(1 + c₂).
    """

    linear: float
    scale: float
    power: float
    floor: float

    def __call__(self, d: Numeric, a: Numeric) -> Numeric:
        size = np.abs(d)
        natural_size = self.scale * np.maximum(a, self.floor)
        convex = natural_size * (size / natural_size) ** (1 + self.power) / (1 + self.power)
        return self.linear * size + convex

    def transfer(self, premium: Numeric, a: Array) -> Numeric:
        """The |d| at which the marginal cost equals χ₀ + `premium`."""
        return premium ** (1 / self.power) * (self.scale * np.maximum(a, self.floor))


@dataclass(frozen=True)
class TwoAssetChoices:
    """Optimal flows at every node, and the motion over the grid that they imply."""

    consumption: Numeric
    deposit: Numeric
    cost: Numeric
    utility: Numeric
    saving: Numeric
    illiquid_income: Numeric
    household: "TwoAssetHousehold"

    def value_generator(self) -> Generator:
        """Each of the four flows upwinded by its own sign, which keeps the choices separable."""
        liquid = self.household.liquid.move(self.saving, -self.deposit - self.cost)
        illiquid = self.household.illiquid.move(self.deposit, self.illiquid_income)
        return Generator(self.household.switching, (liquid, illiquid))

    def net_generator(self) -> Generator:
        """The two net drifts upwinded, which smears the distribution less."""
        liquid = self.household.liquid.move(self.saving - self.deposit - self.cost)
        illiquid = self.household.illiquid.move(self.deposit + self.illiquid_income)
        return Generator(self.household.switching, (liquid, illiquid))


@dataclass(frozen=True, eq=False)
class TwoAssetHousehold:
    """The maximisation inside the HJB equation (35)."""

    liquid: AssetGrid
    illiquid: AssetGrid
    switching: Array
    cost: TransactionCost
    risk_aversion: float

    def choose(self, v: Numeric, income: Numeric, illiquid_return: Numeric) -> TwoAssetChoices:
        """Best responses to `v`. `income` is all that flows into the liquid account."""
        liquid_slopes = self.liquid.slopes(v)
        consumption = upwind_consumption(liquid_slopes, income, self.liquid, self.risk_aversion)
        deposit = self._deposit(self.illiquid.slopes(v), liquid_slopes)
        return TwoAssetChoices(
            consumption=consumption,
            deposit=deposit,
            cost=self.cost(deposit, self.illiquid.levels),
            utility=utility(consumption, self.risk_aversion),
            saving=income - consumption,
            illiquid_income=illiquid_return * self.illiquid.levels,
            household=self,
        )

    def _deposit(
        self, illiquid_slopes: tuple[Numeric, Numeric], liquid_slopes: tuple[Numeric, Numeric]
    ) -> Numeric:
        """Maximise v_a d − v_b (d + χ). A deposit moves a up and b down; a withdrawal the reverse.

        A withdrawal that costs more than it yields would lower both assets, so it is never best.
        """
        a, b, cost = self.illiquid, self.liquid, self.cost
        va_up, va_down = (np.maximum(slope, 0.0) for slope in illiquid_slopes)
        vb_up, vb_down = (np.maximum(slope, MIN_MARGINAL_VALUE) for slope in liquid_slopes)
        can_deposit = (a.inverse_gap_above > 0) & (b.inverse_gap_below > 0)
        can_withdraw = (a.inverse_gap_below > 0) & (b.inverse_gap_above > 0)
        premium_in = np.maximum((va_up / vb_down - (1 + cost.linear)) * can_deposit, 0.0)
        premium_out = np.maximum(((1 - cost.linear) - va_down / vb_up) * can_withdraw, 0.0)

        # The gain from either transfer is proportional to v_b premium^(1 + 1/c₂).
        odds = (value_of(vb_up) / value_of(vb_down)) ** (cost.power / (1 + cost.power))
        deposits = value_of(premium_in) > odds * value_of(premium_out)
        size = cost.transfer(np.where(deposits, premium_in, premium_out), a.levels)
        return size * np.where(deposits, 1.0, -1.0)
