"""CRRA utility and the upwind choice of consumption, which every household problem shares."""

import numpy as np

from hetmacro.numerics import AssetGrid, value_of
from hetmacro.typing import Numeric

# No one spends more in a quarter than this many times the highest income and all of the grid. That
# keeps consumption finite while an iterate of the value function is not yet increasing.
MAX_SPENDING = 1e3
# Beside the 1 in u(c), a c^(1−θ) below this would keep too few digits.
SMALLEST_POWER = 1e-6


def utility(c: Numeric, risk_aversion: float) -> Numeric:
    """CRRA utility, u(c) = (c^(1−θ) − 1)/(1 − θ), which is log c at θ = 1.

    Args:
        c: positive consumption, a number or an array.
        risk_aversion: θ.

    Returns:
        u(c), in the shape of `c`.

    Example:
        >>> import hetmacro as hm
        >>> round(float(hm.households.utility(4.0, risk_aversion=2)), 6)
        0.75
    """
    if risk_aversion == 1:
        return np.log(c)
    return np.expm1((1 - risk_aversion) * np.log(c)) / (1 - risk_aversion)


def flow_utility(c: Numeric, risk_aversion: float, top_income: float) -> Numeric:
    """u(c), less its constant in units where that would swamp the rest. No choice depends on it."""
    if top_income > 0 and (1 - risk_aversion) * np.log(top_income) < np.log(SMALLEST_POWER):
        return c ** (1 - risk_aversion) / (1 - risk_aversion)
    return utility(c, risk_aversion)


def highest(income: Numeric) -> float:
    """The size of the largest income, which tells the units of a household's problem."""
    return float(np.abs(value_of(income)).max())


def positive_slopes(
    v: Numeric, grid: AssetGrid, risk_aversion: float, top_income: float
) -> tuple[Numeric, Numeric]:
    """The forward and backward differences of v, but no less than u′ of the most one can spend."""
    most = MAX_SPENDING * (top_income + grid.nodes[-1] - grid.nodes[0])
    least = max(most**-risk_aversion, np.finfo(float).tiny)
    forward, backward = grid.slopes(v)
    return np.maximum(forward, least), np.maximum(backward, least)


def upwind_consumption(
    slopes: tuple[Numeric, Numeric], income: Numeric, grid: AssetGrid, risk_aversion: float
) -> Numeric:
    """Maximise u(c) + v′ (income − c), with v′ taken in the direction in which wealth moves.

    `slopes` are the `positive_slopes` of v along `grid`. The candidates are
    c = v′^(−1/θ) for each of them (Ahn et al. 2017, eq. 19), and c = income.
    """
    forward, backward = slopes
    when_saving = forward ** (-1 / risk_aversion)
    when_dissaving = backward ** (-1 / risk_aversion)

    # A candidate counts if wealth then moves in the direction that it assumed, and stays on the
    # grid. That choice is not differentiated, so it needs only the values.
    y = value_of(income)
    c_up = value_of(when_saving)
    c_down = value_of(when_dissaving)
    saves = (c_up < y) & (grid.inverse_gap_above > 0)
    dissaves = (c_down > y) & (grid.inverse_gap_below > 0)
    if (saves & dissaves).any():  # Where v is convex both count, and the better one wins.
        top = highest(y)
        gain_up = flow_utility(c_up, risk_aversion, top) + value_of(forward) * (y - c_up)
        gain_down = flow_utility(c_down, risk_aversion, top) + value_of(backward) * (y - c_down)
        saves &= ~dissaves | (gain_up >= gain_down)
    unless_saving = np.where(dissaves, when_dissaving, income)
    return np.where(saves, when_saving, unless_saving)
