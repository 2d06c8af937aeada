"""The posterior mode, sought from the model's parameters and from a simpler variant's mode."""

import logging
from types import SimpleNamespace
from typing import Any

from estimation.problem import posterior_of, stated

# Searches that end this close in log density count as one, so that rounding does not choose.
SAME_PEAK = 0.01


def run(
    reduced: SimpleNamespace, data: SimpleNamespace, variant: str, simpler: SimpleNamespace | None
) -> dict[str, Any]:
    problem = stated(reduced, data, variant)
    posterior = posterior_of(SimpleNamespace(**problem))
    modes = [posterior.mode(start) for start in ([{}, simpler.mode.values] if simpler else [{}])]
    logging.info("local maxima: %s", [round(each.log_density, 2) for each in modes])
    highest = max(each.log_density for each in modes)
    mode = next(each for each in modes if each.log_density > highest - SAME_PEAK)
    logging.info("%s", mode.intervals().to_string())
    return problem | {"mode": mode}
