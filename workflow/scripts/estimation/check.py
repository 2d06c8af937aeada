"""The error of a twice reduced system, at the parameters that it was linearised with."""

import hetmacro as hm
from hetmacro.discrete import DifferenceSystem
from stages.measuring import expecting_errors, measured_error
from stages.results import Linearized, Result


def run(solved: Linearized[hm.DiscreteTimeModel, DifferenceSystem]) -> Result:
    with expecting_errors():
        solution = hm.discrete.check(hm.discrete.solve(solved.system), solved.system, solved.model)
    return Result(measured=measured_error(solution))
