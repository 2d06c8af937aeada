"""The Krusell-Smith forecasting rule by the authors' procedure, on their path of TFP shocks."""

import warnings
from dataclasses import dataclass

import pandas as pd

import hetmacro as hm
from bayer2018.results import Simulation
from hetmacro.models import DiscreteKrusellSmith
from shared.shock_paths import two_state_paths
from stages.results import AtRest


@dataclass(frozen=True)
class RuleSample:
    """The config's `bayer2018.forecasting_rule`: the simulations on which the rule is estimated.

    Attributes:
        paths: The number of paths of TFP.
        burn_in: The periods that the regression leaves out at the start of each.
    """

    paths: int
    burn_in: int


@dataclass(frozen=True, kw_only=True)
class RuleSimulation(Simulation[DiscreteKrusellSmith]):
    """A simulation under a forecasting rule.

    Attributes:
        coefficients: The rule's coefficients, by TFP state.
    """

    coefficients: pd.DataFrame


def run(
    steady: AtRest[DiscreteKrusellSmith],
    regression: str,
    seed: int,
    periods: int,
    sample: RuleSample,
) -> RuleSimulation:
    model = steady.model
    paths = two_state_paths(seed, sample.paths, periods, model.tfp_persistence)
    with warnings.catch_warnings():
        # The next-state regression forecasts poorly, and the tables report by how much.
        if regression == "next-state":
            warnings.simplefilter("ignore", hm.AccuracyWarning)
        rule = hm.forecasting_rule(
            model,
            paths,
            steady=steady.steady,
            burn_in=sample.burn_in,
            regression=regression,
            method="three-nodes",
        )
    states = two_state_paths(seed, 1, periods, model.tfp_persistence)[0]
    # The linear simulations start a period earlier, at the steady state.
    capital = rule.simulate(states).reindex(range(periods + 1), method="bfill")
    return RuleSimulation(
        model=model,
        diagnostics={},
        coefficients=rule.coefficients,
        simulated=pd.DataFrame({"K": capital["histogram"]}),
        check=pd.DataFrame({"K": capital["forecast"]}),
    )
