"""The steady state of a model from the config, or of one that an earlier step calibrated."""

from hetmacro import Model
from stages.results import AtRest, Calibrated


def run(model: Model | None = None, calibration: Calibrated[Model] | None = None) -> AtRest[Model]:
    """Find the steady state. A step passes either `model` or `calibration`."""
    if calibration is not None:
        model = calibration.model
    return AtRest(model=model, steady=model.steady_state())
