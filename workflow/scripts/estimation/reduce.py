"""The second reduction: balanced truncation of a system that snapshots have already reduced."""

import logging

import hetmacro as hm
from hetmacro.discrete import DifferenceSystem
from stages.results import Linearized


def run(
    linear: Linearized[hm.Model, DifferenceSystem], tolerance: float
) -> Linearized[hm.Model, DifferenceSystem]:
    system = hm.discrete.balance(linear.system, tolerance)
    logging.info("%s", system.diagnostics)
    return Linearized(model=linear.model, system=system)
