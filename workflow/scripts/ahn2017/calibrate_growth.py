"""The growth shock that gives income growth its volatility and autocorrelation in the data."""

import dataclasses
from types import SimpleNamespace
from typing import Any

from hetmacro._model import Shock
from hetmacro.numerics._roots import clear_market
from hetmacro.solvers._continuous import solve_system
from hetmacro.solvers._recursive import RecursiveSolution
from shared.growth import population


def run(reduced: SimpleNamespace, data: SimpleNamespace) -> dict[str, Any]:
    system, targets = reduced.system, data.statistics["estimate"]

    def solved(mean_reversion: float, volatility: float = 0.01) -> RecursiveSolution:
        """η enters the linear system at one place and σ nowhere, so the bases stay as they are."""
        matrix, z = system.matrix.copy(), system.layout.slices["Z"]
        matrix[z, z] = -mean_reversion
        shocks = {"tfp": Shock("Z", mean_reversion, volatility)}
        layout = dataclasses.replace(system.layout, shocks=shocks)
        return solve_system(dataclasses.replace(system, matrix=matrix, layout=layout))

    def excess(mean_reversion: float) -> float:
        return (population(solved(mean_reversion)) - targets)["income_autocorrelation"]

    eta = clear_market(
        excess, 1.0, 0.2, (0.01, 50), tolerance=1e-6, market="income's autocorrelation"
    )
    sigma = 0.01 * targets["income_sd"] / population(solved(eta))["income_sd"]
    model = reduced.model.replace(tfp_mean_reversion=eta, tfp_volatility=sigma)
    return {"model": model, "steady": system.steady, "solution": solved(eta, sigma)}
