"""The error of a reduced continuous-time solution. As a step of its own, it is in no run time."""

from hetmacro.continuous import ContinuousSolution, ContinuousTimeModel, LinearSystem, check
from stages.measuring import expecting_errors, measured_error
from stages.results import Linearized, Result, Solved


def run(
    solved: Solved[ContinuousTimeModel, ContinuousSolution],
    linear: Linearized[ContinuousTimeModel, LinearSystem],
) -> Result:
    """Compare the solution with the unreduced system `linear`."""
    with expecting_errors():
        return Result(measured=measured_error(check(solved.solution, linear.system)))
