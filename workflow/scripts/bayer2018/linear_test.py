"""The Den Haan test of a linear solution on the authors' path of TFP shocks."""

from types import SimpleNamespace
from typing import Any

from hetmacro.analysis._accuracy import den_haan
from shared.shock_paths import normal_innovations, two_state_innovations, two_state_paths


def run(solved: SimpleNamespace, seed: int, periods: int, two_states: bool) -> dict[str, Any]:
    model, solution = solved.model, solved.solution
    if two_states:
        states = two_state_paths(seed, 1, periods, model.tfp_persistence)[0]
        draws = two_state_innovations(states, model.tfp_persistence)
    else:
        draws = normal_innovations(seed, periods)
    stocks = [name for name in ("K", "B") if name in model.integrals]
    test = den_haan(model, solution, periods, innovations={"tfp": draws}, variables=stocks)
    return {
        "model": model,
        "diagnostics": solution.diagnostics,
        "simulated": test.linear,
        "check": test.nonlinear,
    }
