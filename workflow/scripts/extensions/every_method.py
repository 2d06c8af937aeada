"""One Krusell-Smith economy by every method, and with ever shorter periods."""

import time
from dataclasses import dataclass

import numpy as np
import pandas as pd

import hetmacro as hm
from bayer2018.rule import RuleSample
from hetmacro.analysis import percent_errors
from hetmacro.discrete import ForecastingRule
from hetmacro.models import DiscreteKrusellSmith, KrusellSmith
from hetmacro.typing import Array
from shared.sampled_economy import sampled
from shared.shock_paths import two_state_innovations, two_state_paths
from stages.measuring import expecting_errors, measured_error
from stages.results import AtRest, Result

LINEAR_METHODS = ("full", "dct-copula", "mit-shock", "sequence-space")
HORIZON = 40
N_ASSETS = 150  # in discrete time
N_CONTINUOUS = 4000  # Finite differences need far more nodes for the same accuracy.


@dataclass(frozen=True, kw_only=True)
class MethodResult:
    """One method's solution of the quarterly economy. Errors are the largest in capital, in %.

    Attributes:
        seconds: The time to solve, given the steady state.
        irf: The responses to a TFP shock.
        den_haan: The error in Den Haan's test, or None if the method gives no law of motion.
        against_rule: The gap to the histogram under the forecasting rule, or None for that rule.
    """

    seconds: float
    irf: pd.DataFrame
    den_haan: float | None
    against_rule: float | None


@dataclass(frozen=True, kw_only=True)
class MethodComparison(Result):
    """The same economy by every method, and in both kinds of time.

    Attributes:
        methods: The linear methods by name, and then "forecasting-rule".
        continuous: The responses in continuous time.
        by_period: Those in discrete time at the same dates, by the period's length in quarters.
        quarters: The length of the simulation on which errors are measured.
    """

    methods: dict[str, MethodResult]
    continuous: pd.DataFrame
    by_period: dict[str, pd.DataFrame]
    quarters: int


def run(
    continuous: AtRest[KrusellSmith],
    periods: list[float],
    seed: int,
    quarters: int,
    sample: RuleSample,
) -> MethodComparison:
    """Solve the economy in every way.

    Args:
        continuous: The economy in continuous time.
        periods: The lengths of a period to try, in quarters.
        seed: The state of the random number generator of Bayer and Luetticke.
        quarters: The length of each simulation.
        sample: The simulations on which the forecasting rule is estimated.

    Returns:
        The responses, errors and run times.
    """
    # On a wider grid its top constrains nobody, however that top is treated.
    economy = continuous.model.replace(max_assets=3 * continuous.model.max_assets)
    quarterly = sampled(economy, 1.0, N_ASSETS)
    methods = _every_method(quarterly, seed, quarters, sample)
    measured = []
    for method in ("dct-copula", "mit-shock"):  # Again, since a run time leaves the check out.
        with expecting_errors():
            measured += measured_error(quarterly.solve(method))

    limit = economy.replace(n_assets=N_CONTINUOUS).solve("rational-krylov").irf(horizon=HORIZON)
    by_period = {}
    for period in periods:
        solution = sampled(economy, period, N_ASSETS).solve("full", solver="time-iteration")
        once_a_quarter = solution.irf(horizon=HORIZON / period, step=1 / period)
        by_period[f"{period:g}"] = once_a_quarter.set_axis(limit.index)
    return MethodComparison(
        methods=methods, continuous=limit, by_period=by_period, quarters=quarters, measured=measured
    )


def _every_method(
    model: DiscreteKrusellSmith, seed: int, quarters: int, sample: RuleSample
) -> dict[str, MethodResult]:
    """Each method, tested on the same path of two-state TFP."""
    steady = model.steady_state()
    persistence = model.tfp_persistence
    states = two_state_paths(seed, 1, quarters, persistence)[0]

    start = time.perf_counter()
    paths = two_state_paths(seed, sample.paths, quarters, persistence)
    rule = hm.forecasting_rule(model, paths, steady=steady, burn_in=sample.burn_in)
    seconds = time.perf_counter() - start
    simulated = rule.simulate(states)

    # The linear simulations start a period earlier, at the steady state.
    histogram = simulated[["histogram"]].reindex(range(quarters + 1), method="bfill")
    draws = two_state_innovations(states, persistence)
    results = {
        method: _linear_method(model, steady, method, draws, histogram) for method in LINEAR_METHODS
    }
    results["forecasting-rule"] = MethodResult(
        seconds=seconds,
        irf=_rule_response(rule, persistence),
        den_haan=_largest_error(simulated[["histogram"]], simulated[["forecast"]]),
        against_rule=None,
    )
    return results


def _linear_method(
    model: DiscreteKrusellSmith,
    steady: hm.SteadyState,
    method: str,
    draws: Array,
    histogram: pd.DataFrame,
) -> MethodResult:
    """Solve, simulate the innovations `draws`, and compare capital with that of `histogram`."""
    start = time.perf_counter()
    solution = model.solve(method, steady=steady, check=False)
    seconds = time.perf_counter() - start

    quarters = len(draws)
    response = solution.irf(horizon=quarters)["K"] / 100
    deviations = np.convolve(np.append(0.0, draws), response)[: quarters + 1]
    capital = pd.DataFrame(steady.K * (1 + deviations))
    den_haan = None
    if isinstance(solution, hm.LinearSolution):
        test = hm.den_haan(model, solution, quarters, innovations={"tfp": draws})
        den_haan = test.errors.loc["K", "max"]
    return MethodResult(
        seconds=seconds,
        irf=solution.irf(horizon=HORIZON),
        den_haan=den_haan,
        against_rule=_largest_error(capital, histogram),
    )


def _largest_error(path: pd.DataFrame, reference: pd.DataFrame) -> float:
    return percent_errors(path, reference)["max"].iloc[0]


def _rule_response(rule: ForecastingRule, persistence: float) -> pd.DataFrame:
    """The response of capital to an AR(1) impulse, as the forecasting rule implies it.

    The rule knows only two TFP states. So take alternating states, make the first one high instead
    of low, and measure the effect of that single period. An impulse is a decaying sum of those.
    """
    states = np.arange(HORIZON + 1) % 2
    switched = np.append(1, states[1:])
    effect = 100 * np.log(rule.simulate(switched)["histogram"] / rule.simulate(states)["histogram"])
    per_deviation = effect * np.sqrt(1 - persistence**2) / 2
    response = np.convolve(per_deviation, persistence ** np.arange(HORIZON + 1))[: HORIZON + 1]
    return pd.DataFrame({"K": response}).rename_axis("t")
