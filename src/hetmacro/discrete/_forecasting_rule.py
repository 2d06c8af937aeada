"""The Krusell-Smith algorithm: households forecast capital by log K′ = a_z + b_z log K.

TFP has two states z. Arrays have the shape (income state, z, K node, asset), and the histograms of
several paths move together as (income state, path, asset).
"""

import logging
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from hetmacro.core import Described, SteadyState
from hetmacro.errors import ConvergenceError, InputError, unknown_name
from hetmacro.households import one_asset_step
from hetmacro.numerics import Lottery, Motion, checked_number, fixed_point, rouwenhorst
from hetmacro.typing import Array

# The three capital nodes span this share of the steady state on either side. The span doubles while
# more than the second share of the simulation lies outside it.
CAPITAL_RANGE = 0.025
MAX_OUTSIDE = 0.2
NEW_WEIGHT = 0.75  # of the regression's result in the next rule
TOLERANCE = 1e-7
MAX_ITERATIONS = 200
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


@dataclass(frozen=True, eq=False, repr=False)
class ForecastingRule(Described):
    """A rule that its own simulation confirms. `forecasting_rule` makes one.

    Attributes:
        coefficients: the `intercept`, the `slope` and `r_squared` for low and high TFP.
        iterations: how many times the rule was estimated.
    """

    coefficients: pd.DataFrame
    iterations: int
    _economy: "_Economy"
    _saving: Array

    def simulate(self, states: ArrayLike) -> pd.DataFrame:
        """Capital at the start of each period, from the stationary distribution.

        Args:
            states: TFP in each period, 0 for low and 1 for high.

        Returns:
            Two columns. `histogram` moves the distribution, and `forecast` iterates the rule alone.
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

    def _title(self) -> str:
        return "ForecastingRule"

    def _facts(self) -> Mapping[str, object]:
        lowest = self.coefficients["r_squared"].min()
        return {"iterations": self.iterations, "lowest R²": f"{lowest:.7f}"}

    def _table(self) -> tuple[str, pd.DataFrame]:
        return "log K′ = intercept + slope × log K, by TFP", self.coefficients


def forecasting_rule(
    model: OneAssetEconomy,
    states: ArrayLike,
    *,
    steady: SteadyState | None = None,
    burn_in: int = 499,
    regression: str = "current-state",
) -> ForecastingRule:
    """Iterate on a forecasting rule until a regression on simulated histograms returns it.

    Args:
        model: a one-asset economy in discrete time, such as `ks-discrete`.
        states: TFP by (path, period), 0 for low and 1 for high. The two levels have the variance
            and the persistence of the model's TFP shock.
        steady: the model's steady state, which is computed if it is not given.
        burn_in: the periods of each path that the regression leaves out.
        regression: "next-state" groups K′ on K by next period's TFP, which households do not know
            when they save. It is there to reproduce Bayer and Luetticke (2018).

    Returns:
        The rule's `coefficients`, and the means to `simulate` it.
    """
    if not hasattr(model, "budget"):
        raise InputError(f"{type(model).__name__} is not a one-asset economy in discrete time")
    if regression not in REGRESSIONS:
        raise unknown_name("regression", regression, REGRESSIONS)
    paths = _checked_states(states)
    burn_in = checked_number("burn_in", burn_in, f"[0, {paths.shape[1] - 2})", whole=True)
    n_observations = paths.shape[1] - 2 - burn_in
    first = burn_in + int(regression == "next-state")
    groups = paths[:, first : first + n_observations]
    if min((groups == z).sum() for z in (0, 1)) < 3:
        raise InputError("after the burn-in, each TFP state must occur at least three times")

    steady = model.steady_state() if steady is None else steady
    economy = _Economy(model, steady, CAPITAL_RANGE)
    rule = np.array([[0.0, 1.0], [0.0, 1.0]])  # At first, capital is expected to stay as it is.
    weight = NEW_WEIGHT
    change = np.inf
    for iteration in range(1, MAX_ITERATIONS + 1):
        saving = economy.saving(rule)
        logs = np.log(economy.capital_paths(saving, paths))[:, burn_in:-2]
        fits = np.array([_fit(logs[:, :-1][groups == z], logs[:, 1:][groups == z]) for z in (0, 1)])
        previous = change
        change = float(np.abs(fits[:, :2] - rule).max())
        if change > 0.9 * previous:  # The rule overshoots.
            weight = max(0.7 * weight, 0.1)
        logger.debug("forecasting rule: iteration %d, change %.1e", iteration, change)
        outside = np.mean(np.abs(np.exp(logs) / steady.K - 1) > economy.capital_range)
        if change <= 1e-3 and outside > MAX_OUTSIDE:
            economy = _Economy(model, steady, min(2 * economy.capital_range, 0.9))
            weight = NEW_WEIGHT
            change = np.inf
        elif change <= TOLERANCE:
            table = pd.DataFrame(fits, ["low", "high"], ["intercept", "slope", "r_squared"])
            return ForecastingRule(table, iteration, economy, saving)
        rule += weight * (fits[:, :2] - rule)
    raise ConvergenceError(
        f"the forecasting rule still changes by {change:.1e}; use longer paths or smaller shocks",
        change,
    )


def _fit(today: Array, tomorrow: Array) -> tuple[float, float, float]:
    """The intercept, the slope and R² of a regression."""
    slope, intercept = np.polyfit(today, tomorrow, 1)
    return intercept, slope, 1 - np.var(tomorrow - slope * today) / np.var(tomorrow)


def _checked_states(states: ArrayLike) -> Any:
    paths = np.atleast_2d(states)
    if paths.ndim != 2 or not np.isin(paths, (0, 1)).all():
        raise InputError("states must be zeros and ones, by path and period")
    return paths.astype(int)


class _Economy:
    """The households' problem with TFP and three nodes of aggregate capital as further states."""

    def __init__(self, model: OneAssetEconomy, steady: SteadyState, capital_range: float) -> None:
        shock = model.shocks()["tfp"]
        if shock.volatility == 0:
            raise InputError("without TFP shocks there is nothing to regress on")
        self.capital_range = capital_range
        self._model = model
        self._steady = steady
        self._nodes = steady.K * (1 + capital_range * np.arange(-1, 2))
        self._tfp = rouwenhorst(2, shock.persistence, shock.volatility)
        budgets = [[model.budget(capital, z) for capital in self._nodes] for z in self._tfp.nodes]
        self._returns = np.array([[gross for gross, _ in row] for row in budgets])[..., None]
        cash = np.array([[cash for _, cash in row] for row in budgets])
        self._cash = np.moveaxis(cash, 2, 0).copy()
        # Each solution of the policy is the guess for the next.
        self._spending = np.broadcast_to(steady.v[:, None, None], self._cash.shape)

    def saving(self, rule: Array) -> Array:
        """The policy of households that believe `rule`, whose forecasts stay within the nodes."""
        model = self._model
        nodes = self._nodes
        forecasts = np.exp(rule[:, :1] + rule[:, 1:] * np.log(nodes))
        node_weights = np.array([np.interp(forecasts, nodes, unit) for unit in np.eye(len(nodes))])
        aggregate = np.einsum("zy,mzn->znym", self._tfp.transition, node_weights)
        transition = np.kron(model.transition(), aggregate.reshape(forecasts.size, -1))
        discounted = model.discount_factor * transition

        def step(spending: Array) -> tuple[Array, Array]:
            marginal = self._returns * spending**-model.risk_aversion
            continuation = discounted @ marginal.reshape(len(discounted), -1)
            return one_asset_step(
                continuation.reshape(spending.shape), self._cash, model.assets, model.risk_aversion
            )

        spending = fixed_point(
            lambda x: step(x)[0], self._spending, 1e-12, "the policy", positive=True
        )
        self._spending, saving = step(spending)
        return saving

    def capital_paths(self, saving: Array, states: Any) -> Array:
        """K by (path, period), with one period more. The policy is piecewise linear in K."""
        assets = self._model.assets
        transition = self._model.transition()
        nodes = self._nodes
        slopes = np.diff(saving, axis=2) / np.diff(nodes)[:, None]
        g = np.repeat(self._steady.g[:, None], len(states), axis=1)
        capital = [g.sum(axis=0) @ assets]
        for z in states.T:
            below = (capital[-1] > nodes[1]).astype(int)
            distance = (capital[-1] - nodes[below])[:, None]
            choice = saving[:, z, below] + slopes[:, z, below] * distance
            g = Motion((Lottery((assets, choice)),), transition).forward(g)
            capital.append(g.sum(axis=0) @ assets)
        return np.transpose(capital)
