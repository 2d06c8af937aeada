"""The posterior mode, sought from the model's parameters and from a simpler variant's mode."""

import logging

import hetmacro as hm
from estimation.observables import ObservedData
from estimation.problem import ProblemWithMode, state_problem
from hetmacro.discrete import DifferenceSystem
from stages.measuring import expecting_errors, measured_error
from stages.results import Linearized

# Searches that end this close in log density count as one, so that rounding does not choose.
SAME_PEAK = 0.01


def run(
    reduced: Linearized[hm.Model, DifferenceSystem],
    data: ObservedData,
    variant: str,
    simpler: ProblemWithMode | None,
) -> ProblemWithMode:
    problem = state_problem(reduced, data, variant)
    posterior = problem.posterior()
    modes = [posterior.mode()]
    if simpler:
        modes.append(posterior.mode(simpler.mode.values))
    logging.info("local maxima: %s", [round(each.log_density, 2) for each in modes])
    highest = max(each.log_density for each in modes)
    mode = next(each for each in modes if each.log_density > highest - SAME_PEAK)
    logging.info("%s", mode.intervals().to_string())
    with expecting_errors():
        measured = measured_error(posterior.solution(mode.values, check=True))
    return ProblemWithMode(**vars(problem) | {"measured": measured}, mode=mode)
