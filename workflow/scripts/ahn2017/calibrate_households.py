"""The five household parameters that come closest to the targets of Table 6."""

import logging
from typing import Any

import numpy as np
from scipy import optimize

from hetmacro._errors import ConvergenceError
from hetmacro._types import Array
from hetmacro.models._firms import capital_demand
from hetmacro.models._registry import model_named
from shared.wealth import wealth_moments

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


def run(model: dict[str, Any], targets: dict[str, float]) -> dict[str, Any]:
    """Least squares in relative gaps, at the prices that the target for capital implies."""
    start: Any = model_named(model["name"], **model["parameters"])
    net_return = start.capital_share / (4 * targets["illiquid_wealth"]) - start.depreciation
    capital = capital_demand(lambda K: start.at_rest(K).net_return, net_return)

    def changed(logs: Array) -> Any:
        factors = zip(NAMES, np.exp(logs), strict=True)
        return start.replace(**{name: getattr(start, name) * factor for name, factor in factors})

    def gaps(logs: Array) -> Array:
        g = changed(logs).households_at(capital)[1]
        moments = wealth_moments(start, g, start.at_rest(capital).output)
        logging.info("trial %s: %s", np.exp(logs), moments)
        return np.array([moments[name] / target - 1 for name, target in targets.items()])

    def jacobian(logs: Array) -> Array:
        return optimize.approx_fprime(logs, gaps, DIFFERENCE)

    origin = np.zeros(len(NAMES))
    fit = optimize.least_squares(
        gaps, origin, jacobian, (-2, 2), x_scale=0.2, ftol=1e-3, xtol=1e-3, max_nfev=MAX_EVALUATIONS
    )
    if not fit.success:
        raise ConvergenceError(f"the calibration stopped with relative gaps of {fit.fun}", fit.cost)
    fitted = changed(fit.x)
    steady = fitted.steady_state()
    moments = wealth_moments(fitted, steady.g, steady.Y)
    for name in NAMES:
        logging.info("%s: %.6g, from %.6g", name, getattr(fitted, name), getattr(start, name))
    for name, target in targets.items():
        logging.info("%s: %.4f in equilibrium, for a target of %g", name, moments[name], target)
    return {"model": fitted, "moments": moments}
