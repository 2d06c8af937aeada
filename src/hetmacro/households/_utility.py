"""CRRA utility and the upwind choice of consumption, which every household problem shares."""

import numpy as np

from hetmacro.numerics import AssetGrid, value_of
from hetmacro.typing import Numeric

# Keeps consumption finite while an iterate of the value function is not yet increasing.
MIN_MARGINAL_VALUE = 1e-8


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


def upwind_consumption(
    slopes: tuple[Numeric, Numeric], income: Numeric, grid: AssetGrid, risk_aversion: float
) -> Numeric:
    """Maximise u(c) + v′ (income − c), with v′ taken in the direction in which wealth moves.

    `slopes` are the forward and backward differences of v along `grid`. The candidates are
    c = v′^(−1/θ) for each of them (Ahn et al. 2017, eq. 19), and c = income.
    """
    forward, backward = (np.maximum(slope, MIN_MARGINAL_VALUE) for slope in slopes)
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
        gain_up = utility(c_up, risk_aversion) + value_of(forward) * (y - c_up)
        gain_down = utility(c_down, risk_aversion) + value_of(backward) * (y - c_down)
        saves &= ~dissaves | (gain_up >= gain_down)
    unless_saving = np.where(dissaves, when_dissaving, income)
    return np.where(saves, when_saving, unless_saving)
