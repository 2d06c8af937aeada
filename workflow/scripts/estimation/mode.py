"""The posterior mode, sought from the model's parameters."""

import logging
from types import SimpleNamespace
from typing import Any

from estimation.problem import posterior_of, stated


def run(reduced: SimpleNamespace, data: SimpleNamespace, variant: str) -> dict[str, Any]:
    problem = stated(reduced, data, variant)
    mode = posterior_of(SimpleNamespace(**problem)).mode()
    logging.info("log density %.3f\n%s", mode.log_density, mode.intervals().to_string())
    return problem | {"mode": mode}
