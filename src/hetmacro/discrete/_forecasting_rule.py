"""The Krusell-Smith algorithm: households forecast capital by log K′ = a_z + b_z log K.

TFP has two states z. Arrays have the shape (income state, z, K node, asset), and the histograms of
several paths move together as (income state, path, asset).
"""

import logging
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from hetmacro._errors import ConvergenceError, InputError, unknown_name
from hetmacro._model import SteadyState
from hetmacro._parameters import checked_number
from hetmacro._types import Array
from hetmacro.households._one_asset_egm import one_asset_step
from hetmacro.numerics._chains import rouwenhorst
from hetmacro.numerics._fixed_point import fixed_point
from hetmacro.numerics._histogram import Lottery, Motion

# The three capital nodes span this share of the steady state on either side, or a multiple of it
# if they would otherwise miss more of the simulation than they may.
CAPITAL_RANGE, MAX_OUTSIDE = 0.025, 0.2
NEW_WEIGHT, TOLERANCE, MAX_ITERATIONS = 0.75, 1e-7, 200
REGRESSIONS = ("current-state", "next-state")

logger = logging.getLogger(__name__)


class OneAssetEconomy(Protocol):
    """What the algorithm needs to know. `budget` gives the gross return and cash on hand."""

    @property
    def assets(self) -> Array: ...
    @property
    def discount_factor(self) -> float: ...
    @property
    def risk_aversion(self) -> float: ...
    def budget(self, capital: float, log_tfp: float) -> tuple[float, Array]: ...
    def transition(self) -> Array: ...
    def shocks(self) -> Any: ...
    def steady_state(self) -> SteadyState: ...


@dataclass(frozen=True, eq=False)
class ForecastingRule:
    """A rule that its own simulation confirms.

    Attributes:
        coefficients: the `intercept`, the `slope` and `r_squared` for low and high TFP.
    """

    coefficients: pd.DataFrame
    iterations: int
    _economy: "_Economy"
    _saving: Array

    def simulate(self, states: ArrayLike) -> pd.DataFrame:
        """Capital at the start of each period, given TFP's `states`: 0 for low and 1 for high.

        The `histogram` column moves the distribution, and `forecast` iterates the rule on its own.
        """
        path = _checked_states(states)
        if len(path) != 1:
            raise InputError("simulate takes one path of states")
        actual = self._economy.capital_paths(self._saving, path)[0, :-1]
        rule = self.coefficients[["intercept", "slope"]].to_numpy()
        forecast = [np.log(actual[0])]
        for intercept, slope in rule[path[0, :-1]]:
            forecast.append(intercept + slope * forecast[-1])
        index = pd.RangeIndex(1, len(actual) + 1, name="t")
        return pd.DataFrame({"histogram": actual, "forecast": np.exp(forecast)}, index)


def forecasting_rule(
    model: OneAssetEconomy,
    states: ArrayLike,
    *,
    steady: SteadyState | None = None,
    burn_in: int = 499,
    regression: str = "current-state",
) -> ForecastingRule:
    """Iterate on the rule until a regression on simulated histograms returns it.

    Args:
        states: TFP by (path, period), 0 for low and 1 for high. The two levels have the variance
            and the persistence of the model's TFP shock.
        burn_in: the periods of each path that the regression leaves out.
        regression: "next-state" groups K′ on K by next period's TFP, which households do not know
            when they save. It is there to reproduce Bayer and Luetticke (2018).
    """
    if not hasattr(model, "budget"):
        raise InputError(f"{type(model).__name__} is not a one-asset economy in discrete time")
    if regression not in REGRESSIONS:
        raise unknown_name("regression", regression, REGRESSIONS)
    paths = _checked_states(states)
    burn_in = checked_number("burn_in", burn_in, f"[0, {paths.shape[1] - 2})", whole=True)
    groups = paths[:, burn_in + int(regression == "next-state") :][
        :, : paths.shape[1] - 2 - burn_in
    ]
    if min((groups == z).sum() for z in (0, 1)) < 3:
        raise InputError("after the burn-in, each TFP state must occur at least three times")
    steady = model.steady_state() if steady is None else steady
    economy = _Economy(model, steady, CAPITAL_RANGE)
    rule, change, weight = np.array([[0.0, 1.0], [0.0, 1.0]]), np.inf, NEW_WEIGHT
    for iteration in range(1, MAX_ITERATIONS + 1):
        saving = economy.saving(rule)
        logs = np.log(economy.capital_paths(saving, paths))[:, burn_in:-2]
        fits = np.array([_fit(logs[:, :-1][groups == z], logs[:, 1:][groups == z]) for z in (0, 1)])
        previous, change = change, float(np.abs(fits[:, :2] - rule).max())
        if change > 0.9 * previous:  # The rule overshoots.
            weight = max(0.7 * weight, 0.1)
        logger.debug("forecasting rule: iteration %d, change %.1e", iteration, change)
        outside = np.mean(np.abs(np.exp(logs) / steady.K - 1) > economy.capital_range)
        if change <= 1e-3 and outside > MAX_OUTSIDE:
            economy = _Economy(model, steady, min(2 * economy.capital_range, 0.9))
            change, weight = np.inf, NEW_WEIGHT
        elif change <= TOLERANCE:
            table = pd.DataFrame(fits, ["low", "high"], ["intercept", "slope", "r_squared"])
            return ForecastingRule(table, iteration, economy, saving)
        rule += weight * (fits[:, :2] - rule)
    raise ConvergenceError(
        f"the forecasting rule still changes by {change:.1e}; use longer paths or smaller shocks",
        change,
    )


def _fit(today: Array, tomorrow: Array) -> tuple[float, float, float]:
    slope, intercept = np.polyfit(today, tomorrow, 1)
    return intercept, slope, 1 - np.var(tomorrow - slope * today) / np.var(tomorrow)


def _checked_states(states: ArrayLike) -> Any:
    paths = np.atleast_2d(states)
    if paths.ndim != 2 or not np.isin(paths, (0, 1)).all():
        raise InputError("states must be zeros and ones, by path and period")
    return paths.astype(int)


class _Economy:
    def __init__(self, model: OneAssetEconomy, steady: SteadyState, capital_range: float) -> None:
        self._model, self._steady, self.capital_range = model, steady, capital_range
        self._nodes = steady.K * (1 + capital_range * np.arange(-1, 2))
        shock = model.shocks()["tfp"]
        if shock.volatility == 0:
            raise InputError("without TFP shocks there is nothing to regress on")
        levels, self._tfp_transition = rouwenhorst(2, shock.persistence)
        log_tfp = levels * shock.volatility / np.sqrt(1 - shock.persistence**2)
        budgets = [[model.budget(capital, z) for capital in self._nodes] for z in log_tfp]
        self._returns = np.array([[budget[0] for budget in row] for row in budgets])[..., None]
        cash = np.array([[budget[1] for budget in row] for row in budgets])
        self._cash = np.moveaxis(cash, 2, 0).copy()
        self._spending = np.broadcast_to(steady.v[:, None, None], self._cash.shape)

    def saving(self, rule: Array) -> Array:
        """The policy of households that believe `rule`, whose forecasts stay within the nodes."""
        model = self._model
        forecasts = np.exp(rule[:, :1] + rule[:, 1:] * np.log(self._nodes))
        hats = np.array(
            [np.interp(forecasts, self._nodes, unit) for unit in np.eye(len(self._nodes))]
        )
        aggregate = np.einsum("zy,mzn->znym", self._tfp_transition, hats).reshape(
            forecasts.size, -1
        )
        expectation = model.discount_factor * np.kron(model.transition(), aggregate)

        def step(spending: Array) -> tuple[Array, Array]:
            marginal = (self._returns * spending**-model.risk_aversion).reshape(
                len(expectation), -1
            )
            continuation = (expectation @ marginal).reshape(spending.shape)
            return one_asset_step(continuation, self._cash, model.assets, model.risk_aversion)

        spending = fixed_point(
            lambda x: step(x)[0], self._spending, 1e-12, "the policy", positive=True
        )
        self._spending, saving = step(spending)
        return saving

    def capital_paths(self, saving: Array, states: Any) -> Array:
        """K by (path, period), with one period more. The policy is piecewise linear in K."""
        assets, transition, nodes = self._model.assets, self._model.transition(), self._nodes
        g = np.repeat(self._steady.g[:, None], len(states), axis=1)
        slopes = np.diff(saving, axis=2) / np.diff(nodes)[:, None]
        capital = [g.sum(axis=0) @ assets]
        for z in states.T:
            below = (capital[-1] > nodes[1]).astype(int)
            choice = (
                saving[:, z, below] + slopes[:, z, below] * (capital[-1] - nodes[below])[:, None]
            )
            g = Motion((Lottery((assets, choice)),), transition).forward(g)
            capital.append(g.sum(axis=0) @ assets)
        return np.transpose(capital)
