"""Baselines from the sequence-jacobian package, timed with its kernels compiled."""

import time
from typing import Any

import numpy as np
import sequence_jacobian as sj
from sequence_jacobian.examples import two_asset as example
from sequence_jacobian.hetblocks import hh_labor

from hetmacro.models import IncompleteMarketsRBC
from hetmacro.typing import Array

ECONOMY = IncompleteMarketsRBC()


def two_asset() -> float:
    """The steady state and the Jacobians of its two-asset example, on 3 × 50 × 70 nodes."""
    # Building the example solves it on a small grid, which compiles its kernels.
    calibrator, small, model, unknowns, targets, shocks = example.dag()
    model.solve_jacobian(small, unknowns, targets, shocks, T=10)
    calibration = {name: small[name] for name in calibrator.inputs} | {"nB": 50, "nA": 70, "nK": 50}

    start = time.perf_counter()
    calibrated = calibrator.solve_steady_state(
        calibration,
        {"beta": 0.976, "chi1": 6.5},
        {"asset_mkt": 0.0, "B": "Bh"},
        solver="broyden_custom",
    )
    calibrated.update({name: small[name] for name in set(model.inputs) - set(calibrated)})
    model.solve_jacobian(model.steady_state(calibrated), unknowns, targets, shocks, T=300)
    return time.perf_counter() - start


def _wages(w: Any, e_grid: Any) -> Any:
    we = w * e_grid
    return we


def _efficiency_hours(n: Any, e_grid: Any) -> Any:
    ne = e_grid[:, None] * n
    return ne


_households = hh_labor.hh.add_hetinputs([_wages]).add_hetoutputs([_efficiency_hours])


@sj.simple
def _firms(K: Any, L: Any, Z: Any, alpha: Any, delta: Any) -> Any:
    Y = Z * K(-1) ** alpha * L ** (1 - alpha)
    r = alpha * Y / K(-1) - delta
    w = (1 - alpha) * Y / L
    return Y, r, w


@sj.simple
def _markets(A: Any, NE: Any, K: Any, L: Any) -> Any:
    assets = A / K - 1
    labor = NE / L - 1
    return assets, labor


def incomplete_markets(n_dates: int = 350) -> tuple[float, Array]:
    """Seconds to calibrate bkm-ha and find its path after a TFP shock, and output on that path.

    It uses the package's own household with labour supply, at the tolerances of bkm-ha.
    """
    model = sj.create_model([_households, _firms, _markets])
    alpha = ECONOMY.capital_share
    efficiency, transition = ECONOMY.income_chain
    capital = ECONOMY.hours * ECONOMY.capital_output_ratio ** (1 / (1 - alpha))
    calibration = {
        "K": capital,
        "L": ECONOMY.hours,
        "Z": 1.0,
        "alpha": alpha,
        "delta": ECONOMY.depreciation,
    }
    calibration |= {"a_grid": ECONOMY.assets, "e_grid": efficiency, "Pi": transition}
    calibration |= {"eis": 1.0, "frisch": 1.0, "T": 0 * efficiency}
    shock = np.expm1(ECONOMY.tfp_volatility * ECONOMY.tfp_persistence ** np.arange(n_dates))
    inner = {_households.name: {"backward_tol": 1e-9, "forward_tol": 1e-12}}
    unknowns = ["K", "L"]
    targets = ["assets", "labor"]

    start = time.perf_counter()
    steady = model.solve_steady_state(
        calibration,
        {"beta": 0.9851, "vphi": 7.75},
        targets,
        solver="broyden_custom",
        ttol=1e-6,
        ctol=1e-5,
        options=inner,
    )
    jacobians = {_households.name: _households.jacobian(steady, ["r", "w"], T=n_dates)}
    path = model.solve_impulse_nonlinear(
        steady, unknowns, targets, {"Z": shock}, Js=jacobians, verbose=False, tol=1e-7
    )
    return time.perf_counter() - start, 100 * np.log1p(path["Y"] / steady["Y"])
