"""The error of a reduced discrete-time solution. As a step of its own, it is in no run time."""

from hetmacro.discrete import DifferenceSystem, DiscreteSolution, DiscreteTimeModel, check
from stages.measuring import expecting_errors, measured_error
from stages.results import Linearized, Result, Solved


def run(
    solved: Solved[DiscreteTimeModel, DiscreteSolution],
    linear: Linearized[DiscreteTimeModel, DifferenceSystem],
) -> Result:
    """Lead the unreduced households along the solution of the system `linear`."""
    with expecting_errors():
        return Result(measured=measured_error(check(solved.solution, linear.system, linear.model)))
