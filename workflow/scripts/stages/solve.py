"""The stable solution of a reduced continuous-time system."""

import logging

from hetmacro.continuous import ContinuousSolution, ContinuousTimeModel, LinearSystem, solve
from stages.results import Linearized, Solved


def run(
    reduced: Linearized[ContinuousTimeModel, LinearSystem], force_root_count: bool
) -> Solved[ContinuousTimeModel, ContinuousSolution]:
    """Solve the system. With `force_root_count`, a wrong count of stable roots is no error."""
    solution = solve(reduced.system, force_root_count=force_root_count)
    logging.info("%s", solution.diagnostics)
    return Solved(model=reduced.model, solution=solution)
