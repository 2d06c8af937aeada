"""Economies that are not built in, whose units and slips a test can choose."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

import hetmacro as hm


@dataclass(frozen=True)
class Savers(hm.DiscreteTimeModel):
    """A one-asset production economy. Goods are counted in `unit`s, and TFP in `shock_unit`s."""

    chain: tuple = ((0.85, 0.15), (0.2, 0.8))
    efficiency: tuple = (1.4, 0.5)
    masses: tuple | None = None
    patience: float = 0.95
    top: float = 60.0
    unit: float = 1.0
    shock_unit: float = 1.0
    persistence: float = 0.8
    n_assets: int = 40

    integrals = ("A", "C")
    controls = ("r", "w")
    predetermined = ("K",)
    rates = ("r",)

    def shocks(self):
        return {"tfp": hm.Shock.ar1("Z", self.persistence, 0.01 * self.shock_unit)}

    @cached_property
    def grid(self):
        return self.unit * (np.geomspace(1, self.top + 1, self.n_assets) - 1)

    def transition(self, x):
        return np.array(self.chain)

    def choose(self, v_next, x, ahead, steady):
        chain = self.transition(x)
        cash = (1 + x.r) * self.grid + x.w * np.array(self.efficiency)[:, None]
        continuation = self.patience * (1 + ahead.r) * chain @ v_next**-2.0
        c, saving = hm.one_asset_step(continuation, cash, self.grid, 2.0)
        motion = hm.Motion((hm.Lottery((self.grid, saving)),), chain)
        return hm.Choices(c, motion, {"A": saving, "C": c})

    def conditions(self, x, ahead, steady):
        output = self.unit * np.exp(x.Z / self.shock_unit) * (x.K / self.unit) ** 0.3
        residuals = {"r": 0.3 * output / x.K - 0.1 - x.r, "w": 0.7 * output - x.w}
        return hm.Conditions(residuals=residuals | {"K": x.A - ahead.K}, outputs={"Y": output})

    def steady_state(self):
        found = {"v": self.unit * np.array(self.efficiency)[:, None] + 0.05 * self.grid, "g": None}

        def excess_saving(r):
            capital = (0.3 / (r + 0.1)) ** (1 / 0.7)
            prices = {"r": r, "w": self.unit * 0.7 * capital**0.3, "K": self.unit * capital}
            x = self.at_rest(**prices)
            found.update(
                self.households_at(x, found["v"], found["g"], masses=self.masses), **prices
            )
            return found["A"] / found["K"] - 1

        hm.clear_market(excess_saving, 0.03, 0.005, (-0.09, 0.08))
        return self.with_outputs(**found)


@dataclass(frozen=True)
class Growth(hm.DiscreteTimeModel):
    """Log utility and full depreciation, so K′ = αβ Y and C = (1 − αβ) Y. Goods are in `unit`s."""

    unit: float = 1.0
    shock_unit: float = 1.0
    persistence: float = 0.9

    methods = ("full", "sequence-space", "mit-shock", "second-order")
    controls = ("C",)
    predetermined = ("K",)

    def shocks(self):
        return {"tfp": hm.Shock.ar1("Z", self.persistence, 0.01 * self.shock_unit)}

    def output(self, x):
        return self.unit * np.exp(x.Z / self.shock_unit) * (x.K / self.unit) ** 0.4

    def more_outputs(self, x, ahead, steady):
        return {}

    def conditions(self, x, ahead, steady):
        euler = 0.95 * 0.4 * self.output(ahead) / ahead.K / ahead.C - 1 / x.C
        return hm.Conditions(
            residuals={"C": euler, "K": self.output(x) - x.C - ahead.K},
            outputs={"Y": self.output(x), **self.more_outputs(x, ahead, steady)},
        )

    def steady_state(self):
        capital = 0.38 ** (1 / 0.6)
        return self.with_outputs(K=self.unit * capital, C=self.unit * (capital**0.4 - capital))

    def exact_output(self, horizon=40):
        """Percent, after one standard deviation: y[t] = z[t] + α y[t − 1]."""
        t = np.arange(horizon + 1)
        return (self.persistence ** (t + 1) - 0.4 ** (t + 1)) / (self.persistence - 0.4)


@dataclass(frozen=True)
class Lenders(hm.ContinuousTimeModel):
    """A bond economy with log utility and a positive supply, in goods counted in `unit`s."""

    switching: tuple = ((-0.3, 0.3), (0.15, -0.15))
    endowments: tuple = (0.5, 1.25)
    masses: tuple | None = None
    supply: float = 1.0
    top: float = 10.0
    unit: float = 1.0
    shock_unit: float = 1.0
    n_assets: int = 50

    static = ("r",)
    rates = ("r",)

    def shocks(self):
        return {"endowment": hm.Shock("Z", 0.3, 0.01 * self.shock_unit)}

    @cached_property
    def household(self):
        grid = hm.AssetGrid(self.unit * np.linspace(0, self.top, self.n_assets))
        return hm.OneAssetHousehold(grid, np.array(self.switching), 1.0)

    def income(self, r, z=0.0):
        endowments = self.unit * np.exp(z / self.shock_unit) * np.array(self.endowments)[:, None]
        return endowments + r * self.household.assets.levels

    def conditions(self, x, steady):
        choices = self.household.choose(x.v, self.income(x.r, x.Z))
        hamiltonian = choices.utility + choices.generator.expected_change(x.v)
        return hm.Conditions(
            drift={"v": 0.03 * x.v - hamiltonian, "g": choices.generator.net_inflow(x.g)},
            residuals={"r": (self.household.assets.levels * x.g).sum() - self.unit * self.supply},
            outputs={"C": (choices.consumption * x.g).sum()},
        )

    def steady_state(self):
        found = {}
        types = {} if self.masses is None else {"masses": self.masses}

        def excess_demand(r):
            def best_response(v):
                choices = self.household.choose(v, self.income(r))
                return choices.utility, choices.generator

            v = hm.solve_hjb(best_response, np.log(self.income(0.03)) / 0.03, 0.03, tolerance=1e-12)
            g = hm.stationary_distribution(best_response(v)[1], **types)
            found.update(v=v, g=g, r=r)
            return (self.household.assets.levels * g).sum() / self.unit - self.supply

        hm.clear_market(excess_demand, 0.0, 0.005, (-0.045, 0.05))
        return self.with_outputs(**found)
