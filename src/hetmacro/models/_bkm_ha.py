"""The heterogeneous-agent economy of Boppart, Krusell and Mitman (2017), sections 3.2 and 5.2.4."""

from dataclasses import dataclass
from functools import cached_property
from types import SimpleNamespace

import numpy as np

from hetmacro.core import Conditions, SteadyState, parameter
from hetmacro.discrete import Choices
from hetmacro.errors import InputError
from hetmacro.households import labor_step, warn_if_piled_up
from hetmacro.models._bkm_economy import BKMEconomy
from hetmacro.numerics import (
    AssetGrid,
    Lottery,
    Motion,
    power_of,
    rouwenhorst,
    solve_markets,
    stationary_probabilities,
)
from hetmacro.typing import Array, Numeric

TOLERANCE = 1e-6
COARSE_NODES = 150


@dataclass(frozen=True)
class IncompleteMarketsRBC(BKMEconomy):
    """Uninsured wage risk and elastic hours; neutral and investment-specific shocks.

    Households hold a = q K′ + debt′ and cannot borrow. v is consumption, of shape (n_income,
    n_assets). The steady state finds the `discount_factor` β and the `labor_disutility` ψ that give
    the two targets.
    """

    capital_output_ratio: float = parameter(10.26, "the target for K over quarterly Y", "(0, inf)")
    hours: float = parameter(1 / 3, "the target for efficiency hours", "(0, inf)")
    income_persistence: float = parameter(0.9923, "ρ_y", "(-1, 1)")
    income_volatility: float = parameter(0.0983, "σ_y, of the innovation", "(0, inf)")
    transfer_response: float = parameter(0.0, "to log C: 1 as printed, −1 to stabilise")
    debt_response: float = parameter(0.05, "the cut in transfers per unit of debt", "(0, 2)")
    n_income: int = parameter(7, "income states", "[2, 200]")
    n_assets: int = parameter(1000, "asset nodes, with quartic spacing", "[20, 100000]")
    max_assets: float = parameter(500.0, "the top node", "(0, inf)")

    methods = ("mit-shock", "sequence-space", "dct-copula", "full")
    integrals = ("A_next", "N")
    controls = ("R", "w", "C", "transfer")
    predetermined = ("K", "debt", "Q_last")
    rates = ("r", "transfer", "debt", "Q_last")

    def choose(
        self, v_next: Array, x: SimpleNamespace, ahead: SimpleNamespace, steady: SteadyState
    ) -> Choices:
        efficiency, transition = self.income_chain
        continuation = (steady.discount_factor * ahead.R * transition) @ power_of(
            v_next, -self.risk_aversion
        )
        unearned = x.R * self.assets + x.transfer
        preferences = self.risk_aversion, self.frisch_elasticity, steady.labor_disutility
        c, hours, saving = labor_step(
            continuation, x.w * efficiency, unearned, self.assets, *preferences
        )
        motion = Motion((Lottery((self.assets, saving)),), transition)
        hours *= efficiency[:, None]
        return Choices(c, motion, {"A_next": saving, "N": hours, "c": c})

    def conditions(
        self, x: SimpleNamespace, ahead: SimpleNamespace, steady: SteadyState
    ) -> Conditions:
        """Installed capital is revalued on impact. The transfer is what households receive."""
        output, rental, wage = self.firm(x, steady)
        price = np.exp(x.Q)
        investment = ahead.K - (1 - self.depreciation) * x.K
        rule = self.transfer_response * np.log(x.C / steady.C) - self.debt_response * x.debt
        return Conditions(
            residuals={
                "R": (rental + (1 - self.depreciation) * price) / np.exp(x.Q_last) - x.R,
                "w": wage - x.w,
                "C": output - price * investment - x.C,
                "transfer": rule - x.transfer,
                "K": (x.A_next - ahead.debt) / price - ahead.K,
                "debt": x.R * x.debt + x.transfer - ahead.debt,
                "Q_last": x.Q - ahead.Q_last,
            },
            outputs={
                "Y": output,
                "I": investment,
                "rental": rental,
                "r": rental - self.depreciation,
            },
        )

    def check_start(self, x: SimpleNamespace) -> None:
        held, issued = (x.g * self.assets).sum(), np.exp(x.Q_last) * x.K + x.debt
        if abs(held / issued - 1) > 1e-4:
            raise InputError(
                f"households start with assets of {held:.6g}, and capital and debt are worth "
                f"{issued:.6g}; change g along with K or debt"
            )

    def steady_state(self) -> SteadyState:
        levels = self._calibrate(TOLERANCE)[0]
        warn_if_piled_up(levels["g"], AssetGrid(self.assets), "raise max_assets")
        return self.with_outputs(**levels)

    def _calibrate(self, tolerance: float) -> tuple[dict[str, Numeric], Array, Array]:
        """The targets fix all prices, and β and ψ clear the markets. A coarse grid goes first."""
        output = self.hours * self.capital_output_ratio ** (
            self.capital_share / (1 - self.capital_share)
        )
        capital, consumption = (
            self.capital_output_ratio * output,
            output * (1 - self.depreciation * self.capital_output_ratio),
        )
        gross = 1 + self.capital_share / self.capital_output_ratio - self.depreciation
        if consumption <= 0:
            raise InputError("depreciation takes all output; lower capital_output_ratio")
        wage = (1 - self.capital_share) * output / self.hours
        solved: dict[str, Numeric] = {"K": capital, "C": consumption, "R": gross, "w": wage}
        solved |= dict.fromkeys(("transfer", "debt", "Q_last"), 0.0)
        v = wage * self.hours * self.income_chain[0][:, None] + 0.02 * self.assets
        arrays: dict[str, Numeric] = {"v": v, "g": None}

        def gaps(unknowns: Array, accuracy: float) -> Array:
            impatience, solved["labor_disutility"] = np.exp(unknowns)
            solved["discount_factor"] = np.exp(-impatience) / gross
            arrays.update(
                self.households_at(self.at_rest(**solved), arrays["v"], arrays["g"], accuracy)
            )
            return np.log([max(arrays["A_next"], 1e-12) / capital, arrays["N"] / self.hours])

        disutility = (
            wage * consumption**-self.risk_aversion / self.hours ** (1 / self.frisch_elasticity)
        )
        # Scaling ψ scales hours and assets alike, with this elasticity.
        scaling = -1 / (self.risk_aversion + 1 / self.frisch_elasticity)
        unknowns, slopes = np.log([0.005, disutility]), np.array([[-1.0, scaling], [0.0, scaling]])
        if self.n_assets > 3 * COARSE_NODES:
            coarse = self.replace(n_assets=COARSE_NODES)
            rough, unknowns, slopes = coarse._calibrate(1e-2)
            arrays["v"] = np.array([np.interp(self.assets, coarse.assets, c) for c in rough["v"]])
            below = [np.interp(self.assets, coarse.assets, g.cumsum()) for g in rough["g"]]
            arrays["g"] = np.diff(below, prepend=0.0)
        found = solve_markets(
            gaps, unknowns, slopes, tolerance, "the markets for capital and labour"
        )
        return solved | arrays, *found

    @property
    def n_nodes(self) -> int:
        return self.n_income * self.n_assets

    @cached_property
    def assets(self) -> Array:
        return self.max_assets * np.linspace(0, 1, self.n_assets) ** 4

    @cached_property
    def income_chain(self) -> tuple[Array, Array]:
        """Efficiency with a mean of one, and its transitions."""
        chain = rouwenhorst(self.n_income, self.income_persistence, self.income_volatility)
        levels = np.exp(chain.nodes)
        shares = stationary_probabilities(chain.transition - np.eye(self.n_income))
        return levels / (shares @ levels), chain.transition
