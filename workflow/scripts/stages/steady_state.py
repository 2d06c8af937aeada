"""The steady state of a model from the config, or of one that an earlier step calibrated."""

from types import SimpleNamespace
from typing import Any

from hetmacro.models._registry import model_named


def run(model: Any = None, calibration: SimpleNamespace | None = None) -> dict[str, Any]:
    model = calibration.model if calibration else model_named(model["name"], **model["parameters"])
    return {"model": model, "steady": model.steady_state()}
