"""A household that can trade its illiquid asset only at random times, by endogenous grid points.

Bayer and Luetticke (2018), section 3.4.2. Arrays have the shape (income state, capital k, bonds b).
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numba import njit

from hetmacro.errors import InputError
from hetmacro.households._inputs import as_floats, with_shape
from hetmacro.numerics import POSITIVE, AssetGrid, Lottery, checked_number, power_of
from hetmacro.typing import Array


class Budget(NamedTuple):
    """One period's budget of a `TwoAssetEGM` household, which spends x.

        x + b′ + q k′ = R(b) b + (q + dividend) k + income

    Attributes:
        income: what is earned after tax in each income state, of shape (J,).
        lending_return: R(b) for b ≥ 0, gross and real, such as 1.005.
        borrowing_return: R(b) for b < 0.
        capital_price: q.
        dividend: what a unit of capital pays in the period, net of depreciation.
    """

    income: Array
    lending_return: float
    borrowing_return: float
    capital_price: float
    dividend: float


@dataclass(frozen=True, eq=False)
class Portfolios:
    """What `TwoAssetEGM` households choose in one period, and what their assets are worth to them.

    Each array has the shape (income state, capital, bonds), or stacks several of that shape. A
    household trades with probability ν. The subscript a marks those who do, and n the others.

    Attributes:
        marginal_utility: U = ν u′(x_a) + (1 − ν) u′(x_n). The marginal value of bonds is R(b) U.
        capital_value: V_k = ν (q + dividend) u′(x_a) + (1 − ν) (dividend u′(x_n) + W_k(b′_n, k)).
        traders: the x, b′ and k′ of those who trade, stacked.
        others: the x and b′ of those who keep their capital, stacked.
        household: the household that makes these choices.
    """

    marginal_utility: Array
    capital_value: Array
    traders: Array
    others: Array
    household: "TwoAssetEGM"

    @property
    def lotteries(self) -> tuple[Lottery, Lottery]:
        """Where traders and the others move on the grid, as `Motion` takes it."""
        household = self.household
        trading = Lottery(
            inner=(household.bonds, self.traders[1]),
            outer=(household.capital, self.traders[2]),
            probability=household.participation,
        )
        holding = Lottery(
            inner=(household.bonds, self.others[1]), probability=1 - household.participation
        )
        return trading, holding

    def expected(self) -> tuple[Array, Array, Array]:
        """The mean choices at each node, before households learn whether they may trade.

        Returns:
            x, b′ and k′. Their sums over the distribution are the economy's totals.
        """
        chance = self.household.participation
        kept_capital = self.household.capital[:, None]
        spending = chance * self.traders[0] + (1 - chance) * self.others[0]
        bonds = chance * self.traders[1] + (1 - chance) * self.others[1]
        capital = chance * self.traders[2] + (1 - chance) * kept_capital
        return spending, bonds, capital


@dataclass(frozen=True, eq=False)
class TwoAssetEGM:
    """A household in discrete time with bonds b, and capital k that it can trade only at random.

    In each period it may trade capital with probability ν. It spends x under a `Budget`, and has
    CRRA utility. Away from the lower ends of the grids, its choices satisfy

        u′(x) = W_b(b′, k′)       for everyone
        q u′(x) = W_k(b′, k′)     for those who trade; the others keep k′ = k

    where W_b and W_k are the discounted expected marginal values of the two assets (Bayer and
    Luetticke 2018, section 3.4.2). Saving beyond the top of either grid is lost.

    The method assumes that no one borrows up to the limit in order to hold capital, which holds if
    debt costs more than capital yields. A trader who does is given u′(x) = W_b, and so spends more
    than is best. The budget still holds exactly.

    Attributes:
        bonds: the increasing nodes of b. The lowest is the borrowing limit. If debt costs more
            than bonds yield, put a node at zero.
        capital: the increasing nodes of k. The lowest is zero.
        participation: ν.
        risk_aversion: ξ, where u′(x) = x^(−ξ).

    Example:
        With W_b = 1/(1 + b′) and W_k = 1/(1 + k′), a trader holds as much of one asset as of the
        other. This household has an income of 1, and starts with bonds of 6 and no capital.

        >>> import numpy as np
        >>> import hetmacro as hm
        >>> grid = np.arange(10.0)
        >>> household = hm.households.TwoAssetEGM(grid, grid, participation=0.25, risk_aversion=1)
        >>> budget = hm.households.Budget(np.ones(1), 1.0, 1.0, capital_price=1.0, dividend=0.0)
        >>> _, k, b = np.meshgrid([0], grid, grid, indexing="ij")
        >>> portfolios = household.step(1 / (1 + b), 1 / (1 + k), budget)
        >>> portfolios.traders[:, 0, 0, 6].round(6).tolist()  # x, b′ and k′
        [3.0, 2.0, 2.0]
        >>> portfolios.others[:, 0, 0, 6].round(6).tolist()  # x and b′
        [4.0, 3.0]
    """

    bonds: Array
    capital: Array
    participation: float
    risk_aversion: float

    def __post_init__(self) -> None:
        checked = {
            "bonds": AssetGrid(self.bonds).nodes,
            "capital": AssetGrid(self.capital).nodes,
            "participation": checked_number("participation", self.participation, "[0, 1]"),
            "risk_aversion": checked_number("risk_aversion", self.risk_aversion, POSITIVE),
        }
        for name, value in checked.items():
            object.__setattr__(self, name, value)
        if self.capital[0] != 0:
            raise InputError(f"the lowest capital node must be zero, not {self.capital[0]:g}")

    def step(self, bond_value: Array, capital_value: Array, budget: Budget) -> Portfolios:
        """One period's choices, given next period's marginal values.

        U′ and V_k′ below are the `marginal_utility` and `capital_value` of next period's result,
        and E averages over next period's income state.

        Args:
            bond_value: W_b = β E[R′(b′) U′], of shape (income state, capital k′, bonds b′).
            capital_value: W_k = β E[V_k′], in the same shape.
            budget: this period's income and prices.

        Returns:
            The choices at every node, and this period's marginal values.
        """
        income = as_floats("the budget's income", budget.income)
        if income.ndim != 1:
            raise InputError(
                f"the budget's income must have one axis, the income state, not the shape "
                f"{income.shape}"
            )
        shape = (len(income), len(self.capital), len(self.bonds))
        bond_value = with_shape("bond_value", bond_value, shape)
        capital_value = with_shape("capital_value", capital_value, shape)

        # By the Euler equation for bonds, the x that goes with each (k′, b′).
        spending = power_of(bond_value, -1 / self.risk_aversion)
        prices = [float(price) for price in budget[1:]]
        given = (self.bonds, self.capital, income, *prices)
        others = _without_trading(spending, capital_value, *given)
        traders = _with_trading(spending, bond_value, capital_value, self.risk_aversion, *given)

        traded = self.participation * power_of(traders[0], -self.risk_aversion)
        held = (1 - self.participation) * power_of(others[0], -self.risk_aversion)
        marginal_utility = traded + held
        value = budget.dividend * marginal_utility + budget.capital_price * traded
        value += (1 - self.participation) * others[2]
        return Portfolios(marginal_utility, value, traders, others[:2], self)


@njit(cache=True, error_model="numpy")
def _without_trading(
    spending: Array,
    capital_value: Array,
    bonds: Array,
    capital: Array,
    income: Array,
    lending: float,
    borrowing: float,
    price: float,
    dividend: float,
) -> Array:
    """x, b′ and W_k(b′, k) at each node, stacked, for households that keep their capital."""
    n = len(bonds)
    result = np.empty((3, *spending.shape))
    origin = np.empty(n)
    for h in range(len(income)):
        for k in range(len(capital)):
            x = spending[h, k]
            value = capital_value[h, k]
            flow = income[h] + dividend * capital[k]

            # The b from which each b′ of the grid would be the best choice.
            for j in range(n):
                needed = x[j] + bonds[j] - flow
                origin[j] = needed / (borrowing if needed < 0 else lending)

            # Place each household's own b between two of those, and interpolate.
            j = 0
            for i, b in enumerate(bonds):
                while j < n - 2 and b > origin[j + 1]:
                    j += 1
                weight = (b - origin[j]) / (origin[j + 1] - origin[j])
                if weight < 0:  # at the borrowing limit
                    result[0, h, k, i] = b * (borrowing if b < 0 else lending) + flow - bonds[0]
                else:
                    result[0, h, k, i] = x[j] + weight * (x[j + 1] - x[j])
                weight = min(max(weight, 0.0), 1.0)
                result[1, h, k, i] = bonds[j] + weight * (bonds[j + 1] - bonds[j])
                result[2, h, k, i] = value[j] + weight * (value[j + 1] - value[j])
    return result


@njit(cache=True, error_model="numpy")
def _with_trading(
    spending: Array,
    bond_value: Array,
    capital_value: Array,
    risk_aversion: float,
    bonds: Array,
    capital: Array,
    income: Array,
    lending: float,
    borrowing: float,
    price: float,
    dividend: float,
) -> Array:
    """x, b′ and k′ at each node, stacked, for households that trade.

    Only their total resources matter, so each picks a point on one path of best portfolios.
    """
    result = np.empty((3, *spending.shape))
    for h in range(len(income)):
        path = _best_portfolios(
            spending[h], bond_value[h], capital_value[h] / price, risk_aversion, bonds, capital
        )
        # The resources with which each point of the path would be chosen.
        needed = path[0] + path[1] + price * path[2] - income[h]
        for k in range(len(capital)):
            j = 0
            for i, b in enumerate(bonds):
                resources = b * (borrowing if b < 0 else lending) + (price + dividend) * capital[k]
                while j < len(needed) - 2 and resources > needed[j + 1]:
                    j += 1
                weight = max((resources - needed[j]) / (needed[j + 1] - needed[j]), 0.0)
                for choice in range(3):
                    low = path[choice, j]
                    result[choice, h, k, i] = low + weight * (path[choice, j + 1] - low)
                if resources < needed[0]:  # at the borrowing limit, without capital
                    result[0, h, k, i] = resources + income[h] - bonds[0]
                result[1, h, k, i] = min(max(result[1, h, k, i], bonds[0]), bonds[-1])
                result[2, h, k, i] = min(result[2, h, k, i], capital[-1])
    return result


@njit(cache=True, error_model="numpy")
def _best_portfolios(
    spending: Array,
    bond_value: Array,
    capital_value: Array,
    risk_aversion: float,
    bonds: Array,
    capital: Array,
) -> Array:
    """The rows x, b′ and k′ of the best portfolios, in the order of growing resources.

    The poorest hold bonds alone. After them comes one portfolio for each k′ of the grid, with the
    b′ at which both assets are worth the same. `capital_value` is W_k/q, per unit spent.
    """
    path = np.empty((3, len(bonds) + len(capital)))
    count = 0
    for k in range(len(capital)):
        # Find the b′ at which capital stops being the worse asset, or else an end of the grid.
        excess = capital_value[k] - bond_value[k]
        j = 0
        while j < len(bonds) - 2 and excess[j + 1] < 0:
            j += 1
        if excess[j] >= 0:
            weight = 0.0
        elif excess[j + 1] < 0:
            weight = 1.0
        else:
            weight = excess[j] / (excess[j] - excess[j + 1])
        b = bonds[j] + weight * (bonds[j + 1] - bonds[j])

        # Below the first such b′, households hold no capital.
        while k == 0 and count < len(bonds) and bonds[count] < b:
            path[0, count] = spending[0, count]
            path[1, count] = bonds[count]
            path[2, count] = 0.0
            count += 1

        marginal = bond_value[k, j] + weight * (bond_value[k, j + 1] - bond_value[k, j])
        path[0, count] = marginal ** (-1 / risk_aversion)
        path[1, count] = b
        path[2, count] = capital[k]
        count += 1
    return path[:, :count]
