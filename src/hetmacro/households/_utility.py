"""CRRA utility and the upwind choice of consumption, which every household problem shares."""

import numpy as np

from hetmacro.numerics import AssetGrid, value_of
from hetmacro.typing import Numeric

# Keeps consumption finite while an iterate of the value function is not yet increasing.
MIN_MARGINAL_VALUE = 1e-8


def utility(c: Numeric, risk_aversion: float) -> Numeric:
    """u(c) = (c^(1−θ) − 1)/(1 − θ), which is log c at θ = 1."""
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
    when_saving, when_dissaving = (slope ** (-1 / risk_aversion) for slope in (forward, backward))

    y, low, high = value_of(income), value_of(when_saving), value_of(when_dissaving)
    saves = (low < y) & (grid.inverse_gap_above > 0)
    dissaves = (high > y) & (grid.inverse_gap_below > 0)
    if (saves & dissaves).any():  # Where v is convex both directions are consistent.
        gain_up = utility(low, risk_aversion) + value_of(forward) * (y - low)
        gain_down = utility(high, risk_aversion) + value_of(backward) * (y - high)
        saves &= ~dissaves | (gain_up >= gain_down)
    return np.where(saves, when_saving, np.where(dissaves, when_dissaving, income))
