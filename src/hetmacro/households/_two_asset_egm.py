"""A household that can trade its illiquid asset only at random times, by endogenous grid points.

Bayer and Luetticke (2018), section 3.4.2. Arrays have the shape (income state, capital k, bonds b).
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numba import njit

from hetmacro.errors import InputError
from hetmacro.numerics import Lottery, power_of
from hetmacro.typing import Array


class Budget(NamedTuple):
    """x + b′ + q k′ = R(b) b + (q + dividend) k + income, with R gross and real."""

    income: Array
    lending_return: float
    borrowing_return: float
    capital_price: float
    dividend: float


@dataclass(frozen=True, eq=False)
class Portfolios:
    """Choices at every node, and this period's marginal values.

    Attributes:
        marginal_utility: U = ν u′(x_a) + (1 − ν) u′(x_n), over traders a and non-traders n.
        capital_value: V_k = ν (q + dividend) u′(x_a) + (1 − ν) (dividend u′(x_n) + W_k(b′_n, k)).
        traders: their x, b′ and k′, stacked.
        others: the non-traders' x and b′, stacked.
    """

    marginal_utility: Array
    capital_value: Array
    traders: Array
    others: Array
    household: "TwoAssetEGM"

    @property
    def lotteries(self) -> tuple[Lottery, Lottery]:
        bonds, capital, chance = (
            self.household.bonds,
            self.household.capital,
            self.household.participation,
        )
        return (
            Lottery((bonds, self.traders[1]), (capital, self.traders[2]), chance),
            Lottery((bonds, self.others[1]), None, 1 - chance),
        )

    def expected(self) -> tuple[Array, Array, Array]:
        """x, b′ and k′ before households learn whether they may trade."""
        others = (*self.others, self.household.capital[:, None])
        chance = self.household.participation
        x, b, k = (chance * a + (1 - chance) * n for a, n in zip(self.traders, others, strict=True))
        return x, b, k


@dataclass(frozen=True, eq=False)
class TwoAssetEGM:
    """The lowest bond node is the borrowing limit, and the lowest capital node is zero."""

    bonds: Array
    capital: Array
    participation: float
    risk_aversion: float

    def step(self, bond_value: Array, capital_value: Array, budget: Budget) -> Portfolios:
        """Best responses to W_b = β E[R′(b′) U′] and W_k = β E[V_k′], given at each (h, k′, b′)."""
        shape = (len(budget.income), len(self.capital), len(self.bonds))
        if not bond_value.shape == capital_value.shape == shape:
            raise InputError(f"continuation values must have the shape {shape}")
        spending = power_of(bond_value, -1 / self.risk_aversion)
        given = (self.bonds, self.capital, budget.income, *map(float, budget[1:]))
        others = _without_trading(spending, capital_value, *given)
        traders = _with_trading(
            spending, bond_value, capital_value, float(self.risk_aversion), *given
        )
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
    """x, b′ and W_k(b′, k), from the b at which each b′ is best."""
    n = len(bonds)
    result, origin = np.empty((3, *spending.shape)), np.empty(n)
    for h in range(len(income)):
        for k in range(len(capital)):
            x, value, flow = spending[h, k], capital_value[h, k], income[h] + dividend * capital[k]
            for j in range(n):
                needed = x[j] + bonds[j] - flow
                origin[j] = needed / (borrowing if needed < 0 else lending)
            j = 0
            for i, b in enumerate(bonds):
                while j < n - 2 and b > origin[j + 1]:
                    j += 1
                weight = (b - origin[j]) / (origin[j + 1] - origin[j])
                if weight < 0:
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
    """x, b′ and k′, interpolated along the best portfolios at each household's resources."""
    result = np.empty((3, *spending.shape))
    for h in range(len(income)):
        path = _best_portfolios(
            spending[h], bond_value[h], capital_value[h] / price, risk_aversion, bonds, capital
        )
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
                if resources < needed[0]:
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
) -> Any:
    """Rows x, b′ and k′ as resources grow: bonds alone at first, then W_k/q = W_b at each k′."""
    path = np.empty((3, len(bonds) + len(capital)))
    count = 0
    for k in range(len(capital)):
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
        while k == 0 and count < len(bonds) and bonds[count] < b:
            path[0, count], path[1, count], path[2, count] = spending[0, count], bonds[count], 0.0
            count += 1
        marginal = bond_value[k, j] + weight * (bond_value[k, j + 1] - bond_value[k, j])
        path[0, count], path[1, count], path[2, count] = (
            marginal ** (-1 / risk_aversion),
            b,
            capital[k],
        )
        count += 1
    return path[:, :count]
