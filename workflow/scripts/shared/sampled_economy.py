"""The continuous-time Krusell-Smith economy in discrete time, with a period of any length."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import linalg

from hetmacro.models import DiscreteKrusellSmith, KrusellSmith
from hetmacro.typing import Array


@dataclass(frozen=True)
class SampledEconomy(DiscreteKrusellSmith):
    """A discrete-time economy whose households face the income risk of a continuous-time one.

    Attributes:
        continuous: The economy that is approximated.
        period: The length of a period in quarters. Flows are per period.
    """

    continuous: KrusellSmith | None = None
    period: float = 1.0

    @cached_property
    def income_chain(self) -> tuple[Array, Array]:
        """Labour efficiency by income state, and the chances of switching within a period."""
        assert self.continuous
        # Scaling labour by period^(1/(1 − α)) scales output by the period.
        scale = self.period ** (1 / (1 - self.capital_share))
        efficiency = self.continuous.earnings.ravel() * scale
        return efficiency, linalg.expm(self.continuous.household.switching * self.period)


def sampled(model: KrusellSmith, period: float, n_assets: int) -> SampledEconomy:
    """`model` with periods of `period` quarters, on a grid of `n_assets` nodes.

    The shock keeps its size on impact, so that responses can be compared.
    """
    return SampledEconomy(
        continuous=model,
        period=period,
        discount_factor=np.exp(-model.discount_rate * period),
        risk_aversion=model.risk_aversion,
        labor_supply="fixed",
        inverse_frisch=1e12,  # Work then costs nothing.
        capital_share=model.capital_share,
        depreciation=model.depreciation * period,
        tfp_persistence=np.exp(-model.tfp_mean_reversion * period),
        tfp_volatility=model.tfp_volatility,
        n_assets=n_assets,
        max_assets=model.max_assets,
        grid_depth=1,
    )
