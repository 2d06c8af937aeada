"""Baselines from the sequence-jacobian package. Each returns seconds, with its kernels compiled."""

import time


def two_asset() -> float:
    """The steady state and the Jacobians of its two-asset example, at its tutorial's 3 × 50 × 70."""
    from sequence_jacobian.examples import two_asset as example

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
    missing = {name: small[name] for name in model.inputs if name not in calibrated.keys()}
    calibrated.update(missing)
    model.solve_jacobian(model.steady_state(calibrated), unknowns, targets, shocks, T=300)
    return time.perf_counter() - start
