"""The second reduction."""

import logging
from types import SimpleNamespace
from typing import Any

from hetmacro.reduction._equilibrium_balance import reduced_again


def run(linear: SimpleNamespace, tolerance: float) -> dict[str, Any]:
    system = reduced_again(linear.system, tolerance)
    logging.info("%s", system.diagnostics)
    return {"model": linear.model, "system": system}
