"""The error of a reduced discrete-time solution. As a step of its own, it is in no run time."""

from hetmacro.discrete import DifferenceSystem, DiscreteSolution, DiscreteTimeModel, check
from stages.measuring import expecting_errors, measured_error
from stages.results import Linearized, Result, Solved


def run(
    solved: Solved[DiscreteTimeModel, DiscreteSolution],
    linear: Linearized[DiscreteTimeModel, DifferenceSystem],
    shock: str,
) -> Result:
    """Lead the unreduced households along the solution of the system `linear`, after `shock`."""
    with expecting_errors():
        solution = check(solved.solution, linear.system, linear.model)
    return Result(measured=measured_error(solution, shock))
