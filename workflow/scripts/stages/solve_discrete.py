"""The stable solution of a linear difference system."""

import logging

from hetmacro.discrete import DifferenceSystem, DiscreteSolution, DiscreteTimeModel, solve
from stages.results import Linearized, Solved


def run(
    linear: Linearized[DiscreteTimeModel, DifferenceSystem],
) -> Solved[DiscreteTimeModel, DiscreteSolution]:
    """Solve the system by Klein's method."""
    solution = solve(linear.system)
    logging.info("%s", solution.diagnostics)
    return Solved(model=linear.model, solution=solution)
