"""The five household parameters that come closest to the targets of Table 6."""

import logging
from dataclasses import asdict, astuple, dataclass

import numpy as np
from scipy import optimize

import hetmacro as hm
from hetmacro.models import TwoAsset
from hetmacro.typing import Array
from shared.wealth import WealthMoments, wealth_moments
from stages.results import Result

NAMES = (
    "discount_rate",
    "borrowing_wedge",
    "linear_cost",
    "convex_cost_scale",
    "convex_cost_power",
)
# Shares of households move in small jumps as nodes change direction, so differences must be wide.
DIFFERENCE = 0.02
MAX_EVALUATIONS = 40


@dataclass(frozen=True, kw_only=True)
class CalibratedHouseholds(Result):
    """The fitted model, and how close it comes.

    Attributes:
        model: The model, with the fitted parameters.
        moments: Its moments in general equilibrium.
    """

    model: TwoAsset
    moments: WealthMoments


def run(model: TwoAsset, targets: WealthMoments) -> CalibratedHouseholds:
    """Fit the parameters, starting from those of `model`, and log the outcome."""
    fitted = _fit(model, targets)
    steady = fitted.steady_state()
    moments = wealth_moments(fitted, steady.g, steady.Y)
    for name in NAMES:
        logging.info("%s: %.6g, from %.6g", name, getattr(fitted, name), getattr(model, name))
    for name, target in asdict(targets).items():
        reached = getattr(moments, name)
        logging.info("%s: %.4f in equilibrium, for a target of %g", name, reached, target)
    return CalibratedHouseholds(model=fitted, moments=moments)


def _fit(start: TwoAsset, targets: WealthMoments) -> TwoAsset:
    """Least squares in the moments' relative gaps, over the log changes of the parameters.

    The target for capital fixes the prices, so no trial has to clear a market.
    """
    net_return = start.capital_share / (4 * targets.illiquid_wealth) - start.depreciation
    capital = start.capital_at(net_return)
    output = start.at_rest(capital).output

    def gaps(log_changes: Array) -> Array:
        _, g = _changed(start, log_changes).households_at(capital)
        moments = wealth_moments(start, g, output)
        logging.info("trial %s: %s", np.exp(log_changes), asdict(moments))
        return np.array(astuple(moments)) / np.array(astuple(targets)) - 1

    def jacobian(log_changes: Array) -> Array:
        return optimize.approx_fprime(log_changes, gaps, DIFFERENCE)

    fit = optimize.least_squares(
        gaps,
        np.zeros(len(NAMES)),
        jacobian,
        bounds=(-2, 2),
        x_scale=0.2,
        ftol=1e-3,
        xtol=1e-3,
        max_nfev=MAX_EVALUATIONS,
    )
    if not fit.success:
        message = f"the calibration stopped with relative gaps of {fit.fun}"
        raise hm.ConvergenceError(message, fit.cost)
    return _changed(start, fit.x)


def _changed(model: TwoAsset, log_changes: Array) -> TwoAsset:
    factors = zip(NAMES, np.exp(log_changes), strict=True)
    return model.replace(**{name: getattr(model, name) * factor for name, factor in factors})
