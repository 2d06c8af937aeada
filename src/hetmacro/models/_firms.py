"""Competitive firms."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from hetmacro.numerics import clear_market
from hetmacro.typing import Numeric


@dataclass(frozen=True)
class Production:
    """What firms produce, and what they pay for their inputs.

    Attributes:
        output: Y, per quarter.
        net_return: the return on capital per quarter, net of depreciation.
        wage: per efficiency unit of labour. It is a number, or an array by income state.
        trend_growth: in a detrended economy, the trend's growth rate per quarter.
    """

    output: Numeric
    net_return: Numeric
    wage: Numeric
    trend_growth: Numeric = 0.0


def cobb_douglas(
    capital: Numeric, labor: Numeric, share: float, depreciation: float, log_tfp: Numeric = 0.0
) -> Production:
    """Y = e^Z K^α N^(1−α), with the prices of Ahn et al. (2017), eqs. (5) and (6)."""
    output = np.exp(log_tfp) * capital**share * labor ** (1 - share)
    net_return = share * output / capital - depreciation
    wage = (1 - share) * output / labor
    return Production(output, net_return, wage)


def ghh_labor(capital: Numeric, incentive: Numeric, share: float, inverse_frisch: float) -> Numeric:
    """The hours that clear the labour market when wealth does not affect their supply.

    Households work until N^γ equals the net wage, which is incentive × (1 − share) (K/N)^share.
    `incentive` collects productivity, taxes and markups.
    """
    return (incentive * (1 - share) * capital**share) ** (1 / (share + inverse_frisch))


def ces(first: Numeric, second: Numeric, weight: float, exponent: float) -> tuple[Numeric, Numeric]:
    """(weight first^e + (1 − weight) second^e)^(1/e), and the first input's share of it.

    At an exponent e of zero that is Cobb-Douglas.
    """
    if exponent == 0:
        return first**weight * second ** (1 - weight), weight
    own = weight * first**exponent
    other = (1 - weight) * second**exponent
    return (own + other) ** (1 / exponent), own / (own + other)


def capital_demand(earned: Callable[[float], float], net_return: float) -> float:
    """The K at which the net return `earned(K)` is `net_return`."""

    def gap(log_capital: float) -> float:
        return float(earned(np.exp(log_capital)) - net_return)

    root = clear_market(gap, 0.0, 1.0, (-50, 50), tolerance=1e-12, market="firms' capital demand")
    return float(np.exp(root))
