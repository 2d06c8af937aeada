"""The representative-agent economy of Boppart, Krusell and Mitman (2017), section 3.1."""

from dataclasses import dataclass
from types import SimpleNamespace

import numpy as np

from hetmacro.core import Conditions, SteadyState, parameter
from hetmacro.models._bkm_economy import BKMEconomy


@dataclass(frozen=True)
class RealBusinessCycle(BKMEconomy):
    """A representative household with elastic hours; neutral and investment-specific shocks."""

    discount_factor: float = parameter(0.99, "β", "(0, 1)")
    labor_disutility: float = parameter(7.75, "ψ", "(0, inf)")

    methods = ("mit-shock", "sequence-space", "full", "second-order")
    controls = ("C", "N")
    predetermined = ("K",)
    rates = ("r",)

    def conditions(
        self, x: SimpleNamespace, ahead: SimpleNamespace, steady: SteadyState
    ) -> Conditions:
        """Eqs. (12) to (14)."""
        output, rental, wage = self.firm(x, steady)
        payoff = self.firm(ahead, steady)[1] + (1 - self.depreciation) * np.exp(ahead.Q)
        discount = self.discount_factor * (ahead.C / x.C) ** -self.risk_aversion
        investment = (output - x.C) / np.exp(x.Q)
        return Conditions(
            residuals={
                "C": discount * payoff / np.exp(x.Q) - 1,
                "N": self.labor_disutility * x.N ** (1 / self.frisch_elasticity)
                - wage * x.C**-self.risk_aversion,
                "K": (1 - self.depreciation) * x.K + investment - ahead.K,
            },
            outputs={
                "Y": output,
                "I": investment,
                "w": wage,
                "rental": rental,
                "r": rental - self.depreciation,
            },
        )

    def steady_state(self) -> SteadyState:
        alpha = self.capital_share
        intensity = (alpha / (1 / self.discount_factor - 1 + self.depreciation)) ** (
            1 / (1 - alpha)
        )
        wage, per_hour = (
            (1 - alpha) * intensity**alpha,
            intensity**alpha - self.depreciation * intensity,
        )
        reward = wage * per_hour**-self.risk_aversion / self.labor_disutility
        hours = reward ** (1 / (1 / self.frisch_elasticity + self.risk_aversion))
        return self.with_outputs(C=per_hour * hours, N=hours, K=intensity * hours)
