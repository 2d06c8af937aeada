"""An economy that is not built in for each household, made with public names only.

None of them imposes the budget identity that its test checks.
"""

from dataclasses import dataclass

import numpy as np
import pytest

import hetmacro as hm
from hetmacro import households


def with_mean_one(log_levels, probabilities):
    levels = np.exp(log_levels)
    return levels / (probabilities @ levels)


@dataclass(frozen=True)
class Pensions(hm.ContinuousTimeModel):
    """Cash without interest, and a pension account with a fixed return. Wages fluctuate."""

    discount_rate: float = 0.03
    pension_return: float = 0.018  # Any more, and savers reach the top of the grid.

    rates = ("wealth", "net_saving")

    earnings = households.JumpDrift(0.1, 0.05, 0.5, n_nodes=3, width=0.6, curvature=1)
    household = households.TwoAssetHousehold(
        liquid=hm.AssetGrid(households.power_grid(14, 0, 20, 2), axis=1, ndim=3),
        illiquid=hm.AssetGrid(households.power_grid(14, 0, 200, 3), axis=2, ndim=3),
        switching=earnings.generator,
        cost=households.TransactionCost(linear=0.01, scale=1, power=1, floor=0.5),
        risk_aversion=2,
    )

    def shocks(self):
        return {"wage": hm.Shock("Z", 0.25, 0.01)}

    def wages(self, log_wage=0.0):
        return np.exp(log_wage + self.earnings.nodes[:, None, None])

    def conditions(self, x, steady):
        cash = self.household.liquid.levels
        pension = self.household.illiquid.levels
        choices = self.household.choose(x.v, self.wages(x.Z), self.pension_return)
        hamiltonian = choices.utility + choices.value_generator().expected_change(x.v)
        income = self.wages(x.Z) + self.pension_return * pension
        return hm.Conditions(
            drift={
                "v": self.discount_rate * x.v - hamiltonian,
                "g": choices.net_generator().net_inflow(x.g),
            },
            outputs={
                "pensions": (x.g * pension).sum(),
                "wealth": (x.g * (cash + pension)).sum(),
                "net_saving": (x.g * (income - choices.consumption - choices.cost)).sum(),
            },
        )

    def steady_state(self):
        def choose(v):
            return self.household.choose(v, self.wages(), self.pension_return)

        def best_response(v):
            choices = choose(v)
            return choices.utility, choices.value_generator()

        wealth = self.household.liquid.levels + self.household.illiquid.levels
        annuity = self.wages() + self.discount_rate * wealth
        guess = households.utility(annuity, 2) / self.discount_rate
        v = hm.solve_hjb(best_response, guess, self.discount_rate, tolerance=1e-12)
        return self.with_outputs(v=v, g=hm.stationary_distribution(choose(v).net_generator()))


@dataclass(frozen=True)
class Orchard(hm.DiscreteTimeModel):
    """Ten trees that are traded at random times, and cash. The harvest fluctuates."""

    discount_factor: float = 0.95
    trees: float = 10.0

    integrals = ("spending", "cash", "cash_next", "trees_next")
    controls = ("q",)
    rates = ("spending", "net_income")

    chain = households.tauchen(3, 0.7, 0.3, width=1.5)
    household = households.TwoAssetEGM(
        bonds=households.nested_log_grid(30, 200, 2),
        capital=households.nested_log_grid(30, 1000, 1),
        participation=0.25,
        risk_aversion=2,
    )

    def shocks(self):
        return {"harvest": hm.Shock.ar1("Z", 0.7, 0.01)}

    def choose(self, v_next, x, ahead, steady):
        expected = np.einsum("ij,vjkb->vikb", self.chain.transition, v_next**-2.0)
        bond_value, capital_value = self.discount_factor * expected
        income = with_mean_one(self.chain.nodes, self.chain.probabilities)
        budget = households.Budget(income, 1, 1, capital_price=x.q, dividend=0.02 * np.exp(x.Z))
        portfolios = self.household.step(bond_value, capital_value, budget)
        spending, cash, trees = portfolios.expected()
        return hm.Choices(
            np.stack([portfolios.marginal_utility, portfolios.capital_value]) ** -0.5,
            hm.Motion(portfolios.lotteries, self.chain.transition),
            {
                "spending": spending,
                "cash": self.household.bonds,
                "cash_next": cash,
                "trees_next": trees,
            },
        )

    def conditions(self, x, ahead, steady):
        harvest = 0.02 * np.exp(x.Z) * self.trees
        return hm.Conditions(
            residuals={"q": x.trees_next - self.trees},
            outputs={"net_income": 1 + harvest - (x.cash_next - x.cash)},
        )

    def steady_state(self):
        wealth = self.household.bonds + 0.5 * self.household.capital[:, None]
        solved = {"v": np.ones((2, 3, 1, 1)) + 0.05 * wealth}

        def excess_demand(q):
            solved.update(self.households_at(self.at_rest(q=q), solved["v"]))
            return np.log(solved["trees_next"] / self.trees)

        q = hm.clear_market(excess_demand, 0.7, 0.05, (0.39, 5))
        return self.with_outputs(q=q, **solved)


@dataclass(frozen=True)
class Workshop(hm.DiscreteTimeModel):
    """Output is made by labour alone. A poll tax pays the interest on a constant public debt."""

    discount_factor: float = 0.96
    debt: float = 1.5

    integrals = ("C", "N", "saving")
    controls = ("next_r",)
    predetermined = ("r",)
    rates = ("r", "next_r")

    chain = households.rouwenhorst(3, 0.8, 0.25)
    bonds = households.power_grid(80, -0.5, 60, 3)

    def shocks(self):
        return {"tfp": hm.Shock.ar1("Z", 0.7, 0.01)}

    def choose(self, v_next, x, ahead, steady):
        skill = with_mean_one(self.chain.nodes, self.chain.probabilities)
        marginal = self.chain.transition @ v_next**-2.0
        c, hours, saving = households.labor_step(
            self.discount_factor * (1 + ahead.r) * marginal,
            wages=np.exp(x.Z) * skill,
            unearned=(1 + x.r) * self.bonds - x.r * self.debt,
            grid=self.bonds,
            risk_aversion=2,
            frisch=0.5,
            disutility=1,
        )
        motion = hm.Motion((hm.Lottery((self.bonds, saving)),), self.chain.transition)
        return hm.Choices(c, motion, {"C": c, "N": skill[:, None] * hours, "saving": saving})

    def conditions(self, x, ahead, steady):
        return hm.Conditions(
            residuals={"next_r": x.saving - self.debt, "r": x.next_r - ahead.r},
            outputs={"Y": np.exp(x.Z) * x.N},
        )

    def steady_state(self):
        solved = {"v": np.ones((3, 1)) + 0.03 * self.bonds}

        def excess_saving(r):
            solved.update(self.households_at(self.at_rest(r=r), solved["v"]))
            return solved["saving"] - self.debt

        r = hm.clear_market(excess_saving, 0.02, 0.005, (-0.05, 1 / self.discount_factor - 1))
        return self.with_outputs(r=r, next_r=r, **solved)


def test_wealth_in_two_accounts_grows_by_what_is_saved():
    solution = Pensions().solve("full")
    steady = solution.steady
    assert 0.5 * steady.wealth < steady.pensions < steady.wealth
    assert steady.net_saving == pytest.approx(0, abs=1e-7)
    responses = solution.irf(horizon=2, step=0.002)
    growth = np.gradient(responses["wealth"], 0.002, edge_order=2)
    assert responses["net_saving"].iloc[0] > 0.1
    np.testing.assert_allclose(growth, responses["net_saving"], atol=1e-4)


def test_owners_of_trees_spend_their_income_less_the_cash_that_they_add():
    solution = Orchard().solve("sequence-space", n_dates=150)
    steady = solution.steady
    assert steady.cash > 0.01
    assert steady.spending == pytest.approx(1.2, rel=1e-5)
    responses = solution.irf()
    assert responses["q"].iloc[0] > 0.01
    np.testing.assert_allclose(responses["spending"], responses["net_income"], atol=1e-4)


@pytest.mark.parametrize("method", ["full", "sequence-space"])
def test_workers_consume_what_they_produce(method):
    solution = Workshop().solve(method)
    assert pytest.approx(solution.steady.Y, rel=1e-6) == solution.steady.C
    responses = solution.irf()
    assert responses["N"].iloc[0] < -0.1  # At a risk aversion of two the income effect wins.
    np.testing.assert_allclose(responses["C"], responses["Y"], atol=1e-4)
