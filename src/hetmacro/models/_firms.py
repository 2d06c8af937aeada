"""Competitive firms."""

from dataclasses import dataclass

import numpy as np

from hetmacro._types import Numeric


@dataclass(frozen=True)
class Production:
    """Output, the return on capital net of depreciation, and the wage per efficiency unit."""

    output: Numeric
    net_return: Numeric
    wage: Numeric


@dataclass(frozen=True)
class CobbDouglas:
    """Y = e^Z K^α N^(1−α), with the prices of Ahn et al. (2017), eqs. (5) and (6)."""

    capital_share: float
    depreciation: float
    labor: float

    def produce(self, capital: Numeric, log_tfp: Numeric = 0.0) -> Production:
        alpha = self.capital_share
        output = np.exp(log_tfp) * capital**alpha * self.labor ** (1 - alpha)
        net_return = alpha * output / capital - self.depreciation
        return Production(output, net_return, (1 - alpha) * output / self.labor)

    def capital_demand(self, net_return: float) -> float:
        """The K at which capital earns `net_return` when Z = 0."""
        ratio = self.capital_share / (net_return + self.depreciation)
        return self.labor * ratio ** (1 / (1 - self.capital_share))
