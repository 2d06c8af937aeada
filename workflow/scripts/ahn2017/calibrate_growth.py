"""The growth shock that gives income growth its volatility and autocorrelation in the data."""

from dataclasses import dataclass

import hetmacro as hm
from ahn2017.results import Regressions
from hetmacro.continuous import ContinuousSolution, LinearSystem
from hetmacro.models import TwoAssetGrowth
from shared.growth import population
from stages.results import Linearized, Result

TRIAL_VOLATILITY = 0.01


@dataclass(frozen=True, kw_only=True)
class CalibratedGrowth(Result):
    """The model with the calibrated shock. Later steps may read it as `AtRest` or as `Solved`.

    Attributes:
        model: The model, with the shock's mean reversion η and volatility σ.
        steady: Its steady state, which the shock does not affect.
        solution: Its solution.
    """

    model: TwoAssetGrowth
    steady: hm.SteadyState
    solution: ContinuousSolution


def run(reduced: Linearized[TwoAssetGrowth, LinearSystem], data: Regressions) -> CalibratedGrowth:
    """Find η from the autocorrelation, which σ does not affect, and then scale σ."""
    targets = data.statistics["estimate"]

    def solved(mean_reversion: float, volatility: float = TRIAL_VOLATILITY) -> ContinuousSolution:
        # η enters the linear system at one place and σ nowhere, so the bases stay as they are.
        shocks = {"tfp": hm.Shock("Z", mean_reversion, volatility)}
        return hm.continuous.solve(reduced.system.with_shocks(shocks))

    def excess_autocorrelation(mean_reversion: float) -> float:
        return (population(solved(mean_reversion)) - targets)["income_autocorrelation"]

    eta = hm.clear_market(
        excess_autocorrelation,
        1.0,
        0.2,
        (0.01, 50),
        tolerance=1e-6,
        market="income's autocorrelation",
    )
    sigma = TRIAL_VOLATILITY * targets["income_sd"] / population(solved(eta))["income_sd"]
    return CalibratedGrowth(
        model=reduced.model.replace(tfp_mean_reversion=eta, tfp_volatility=sigma),
        steady=reduced.system.steady,
        solution=solved(eta, sigma),
    )
