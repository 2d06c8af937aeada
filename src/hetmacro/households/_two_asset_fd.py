"""A household with a liquid and an illiquid asset, by finite differences.

Ahn et al. (2017), section 4.1. Arrays have the shape (income state, liquid b, illiquid a).
"""

from dataclasses import dataclass

import numpy as np

from hetmacro.errors import InputError
from hetmacro.households._inputs import broadcastable, check_axis, with_shape
from hetmacro.households._utility import flow_utility, highest, positive_slopes, upwind_consumption
from hetmacro.numerics import (
    NON_NEGATIVE,
    POSITIVE,
    AssetGrid,
    Generator,
    checked_generator,
    checked_number,
    value_of,
)
from hetmacro.typing import Array, Numeric

# An illiquid unit is never worth more liquid ones than this. That keeps deposits finite while an
# iterate of the value function is not yet increasing.
MAX_RELATIVE_VALUE = 1e3


@dataclass(frozen=True)
class TransactionCost:
    """The cost of moving money between the liquid and the illiquid account.

    A household with illiquid assets a that deposits d per quarter, or withdraws −d, pays

        χ(d, a) = χ₀ |d| + m c₁^(−c₂) |d/m|^(1+c₂)/(1 + c₂),   with m = max(a, floor).

    The first term makes many households leave their account alone, and the second keeps transfers
    finite. In the notation of Ahn et al. (2017), χ₂ = 1 + c₂ and χ₁ = c₁^(−c₂)/(1 + c₂).

    Attributes:
        linear: χ₀, the cost per unit moved.
        scale: c₁, the d/m at which the second term's marginal cost is one. Larger is cheaper.
        power: c₂, the elasticity of that marginal cost. At 1 the second term is quadratic.
        floor: the positive least m, without which an empty account could never be opened.

    Example:
        >>> import hetmacro as hm
        >>> cost = hm.households.TransactionCost(linear=0.01, scale=0.5, power=1, floor=0.1)
        >>> round(float(cost(d=1.0, a=10.0)), 6)
        0.11
    """

    linear: float
    scale: float
    power: float
    floor: float

    def __post_init__(self) -> None:
        ranges = {"linear": NON_NEGATIVE, "scale": POSITIVE, "power": POSITIVE, "floor": POSITIVE}
        for name, allowed in ranges.items():
            object.__setattr__(self, name, checked_number(name, getattr(self, name), allowed))

    def __call__(self, d: Numeric, a: Numeric) -> Numeric:
        """The cost of a transfer.

        Args:
            d: the deposit per quarter, which is negative for a withdrawal.
            a: illiquid assets, which broadcast against `d`.

        Returns:
            χ(d, a) per quarter.
        """
        size = np.abs(d)
        natural_size = self.scale * np.maximum(a, self.floor)
        convex = natural_size * (size / natural_size) ** (1 + self.power) / (1 + self.power)
        return self.linear * size + convex

    def transfer(self, premium: Numeric, a: Array) -> Numeric:
        """The size of the transfer whose marginal cost is χ₀ + `premium`.

        Args:
            premium: the non-negative gain from moving one more unit, beyond its linear cost.
            a: illiquid assets, which broadcast against `premium`.

        Returns:
            |d| = c₁ m premium^(1/c₂).
        """
        return premium ** (1 / self.power) * (self.scale * np.maximum(a, self.floor))


@dataclass(frozen=True)
class TwoAssetChoices:
    """What a `TwoAssetHousehold` does at every node of its grid.

    The arrays are flows per quarter, and broadcast to the shape (income state, liquid, illiquid).
    Liquid assets move by `saving − deposit − cost`, and illiquid ones by
    `deposit + illiquid_income`.

    Attributes:
        consumption: c.
        deposit: d, from the liquid into the illiquid account. A withdrawal is negative.
        cost: χ(d, a), which the liquid account pays.
        utility: u(c). In units where c^(1−θ) is below 1e-6 at the highest income, it leaves out
            the constant −1/(1 − θ), which would swamp the rest.
        saving: income less consumption, before any deposit.
        illiquid_income: the return on illiquid assets, which stays in their account.
        household: the household that makes these choices.
    """

    consumption: Numeric
    deposit: Numeric
    cost: Numeric
    utility: Numeric
    saving: Numeric
    illiquid_income: Numeric
    household: "TwoAssetHousehold"

    def value_generator(self) -> Generator:
        """The motion over the grid for the HJB equation.

        Each of the four flows is upwinded by its own sign. That is what lets consumption and the
        deposit be chosen separately.

        Returns:
            The generator under which these choices are the best ones.
        """
        liquid = self.household.liquid.move(self.saving, -self.deposit - self.cost)
        illiquid = self.household.illiquid.move(self.deposit, self.illiquid_income)
        return Generator(self.household.switching, (liquid, illiquid))

    def net_generator(self) -> Generator:
        """The motion over the grid for the distribution.

        Only each asset's net drift is upwinded. Flows that cancel then move no one, so the
        distribution is smeared less than by `value_generator`.

        Returns:
            A generator with the same drifts as `value_generator`, away from the grid's ends.
        """
        liquid = self.household.liquid.move(self.saving - self.deposit - self.cost)
        illiquid = self.household.illiquid.move(self.deposit + self.illiquid_income)
        return Generator(self.household.switching, (liquid, illiquid))


@dataclass(frozen=True, eq=False)
class TwoAssetHousehold:
    """A household in continuous time with a liquid asset b, and an illiquid asset a.

    It does the maximisation over consumption c and deposits d inside the HJB equation (Ahn et al.
    2017, eq. 35),

        ρ v = max u(c) + v_b (income − c − d − χ(d, a)) + v_a (r^a a + d) + Σ_z′ λ(z, z′) v(z′).

    `solve_hjb` finds the v that satisfies it, from the choices' `utility` and `value_generator()`.

    Attributes:
        liquid: the grid of b, `AssetGrid(nodes, axis=1, ndim=3)`. The lowest node is the borrowing
            limit.
        illiquid: the grid of a, `AssetGrid(nodes, axis=2, ndim=3)`. The lowest node is usually 0.
        switching: λ, of shape (J, J). Entry [i, j] is the rate per quarter at which income moves
            from state i to state j, and each row sums to zero.
        cost: χ.
        risk_aversion: θ of the CRRA utility function.

    Example:
        Where a unit is worth 1.5 in the illiquid account and 1 in the liquid one, the household
        deposits until the marginal cost is 0.5.

        >>> import hetmacro as hm
        >>> liquid = hm.AssetGrid([0, 1, 2], axis=1, ndim=3)
        >>> illiquid = hm.AssetGrid([0, 10, 20], axis=2, ndim=3)
        >>> cost = hm.households.TransactionCost(linear=0.1, scale=0.05, power=1, floor=0.1)
        >>> household = hm.households.TwoAssetHousehold(liquid, illiquid, [[0]], cost, 1)
        >>> v = liquid.levels + 1.5 * illiquid.levels
        >>> choices = household.choose(v, income=1.0, illiquid_return=0.02)
        >>> round(float(choices.deposit[0, 1, 1]), 6)
        0.2
    """

    liquid: AssetGrid
    illiquid: AssetGrid
    switching: Array
    cost: TransactionCost
    risk_aversion: float

    def __post_init__(self) -> None:
        check_axis("liquid", self.liquid, axis=1, ndim=3)
        check_axis("illiquid", self.illiquid, axis=2, ndim=3)
        if not isinstance(self.cost, TransactionCost):
            raise InputError(f"cost must be a TransactionCost, not {self.cost!r}")
        risk_aversion = checked_number("risk_aversion", self.risk_aversion, POSITIVE)
        object.__setattr__(self, "risk_aversion", risk_aversion)
        object.__setattr__(self, "switching", checked_generator(self.switching))

    def choose(self, v: Numeric, income: Numeric, illiquid_return: Numeric) -> TwoAssetChoices:
        """The best responses to a value function. A model's `conditions` may call this.

        Args:
            v: the value function, of shape (income state, liquid, illiquid).
            income: all that flows into the liquid account per quarter, its own interest included.
                It broadcasts against `v`.
            illiquid_return: r^a per quarter, a number or an array that broadcasts against `v`.

        Returns:
            The flows at every node, from which the motion over the grid follows.
        """
        shape = (len(self.switching), len(self.liquid.nodes), len(self.illiquid.nodes))
        v = with_shape("v", v, shape)
        income = broadcastable("income", income, shape)
        illiquid_return = broadcastable("illiquid_return", illiquid_return, shape)
        illiquid_income = illiquid_return * self.illiquid.levels
        top_income = highest(income) + highest(illiquid_income)
        liquid_slopes = positive_slopes(v, self.liquid, self.risk_aversion, top_income)
        consumption = upwind_consumption(liquid_slopes, income, self.liquid, self.risk_aversion)
        deposit = self._deposit(self.illiquid.slopes(v), liquid_slopes)
        return TwoAssetChoices(
            consumption=consumption,
            deposit=deposit,
            cost=self.cost(deposit, self.illiquid.levels),
            utility=flow_utility(consumption, self.risk_aversion, top_income),
            saving=income - consumption,
            illiquid_income=illiquid_income,
            household=self,
        )

    def _deposit(
        self, illiquid_slopes: tuple[Numeric, Numeric], liquid_slopes: tuple[Numeric, Numeric]
    ) -> Numeric:
        """Maximise v_a d − v_b (d + χ). A deposit moves a up and b down; a withdrawal the reverse.

        A withdrawal that costs more than it yields would lower both assets, so it is never best.
        """
        a, b = self.illiquid, self.liquid
        cost = self.cost
        va_up, va_down = (np.maximum(slope, 0.0) for slope in illiquid_slopes)
        vb_up, vb_down = liquid_slopes
        vb_down = np.maximum(vb_down, value_of(va_up) / MAX_RELATIVE_VALUE)
        can_deposit = (a.inverse_gap_above > 0) & (b.inverse_gap_below > 0)
        can_withdraw = (a.inverse_gap_below > 0) & (b.inverse_gap_above > 0)
        # The gain from moving the first unit in or out, beyond its linear cost.
        premium_in = np.maximum((va_up / vb_down - (1 + cost.linear)) * can_deposit, 0.0)
        premium_out = np.maximum(((1 - cost.linear) - va_down / vb_up) * can_withdraw, 0.0)

        # The gain from either transfer is proportional to v_b premium^(1 + 1/c₂).
        odds = (value_of(vb_up) / value_of(vb_down)) ** (cost.power / (1 + cost.power))
        deposits = value_of(premium_in) > odds * value_of(premium_out)
        size = cost.transfer(np.where(deposits, premium_in, premium_out), a.levels)
        return size * np.where(deposits, 1.0, -1.0)
