"""A continuous-time linear system in reduced coordinates."""

import dataclasses
from typing import Any

from hetmacro.continuous import ContinuousTimeModel, LinearSystem, reduce
from stages.results import Linearized

# Bases serve only to restore v and g. Large ones would fill the disk for nothing.
MAX_STORED_NODES = 10_000


def run(
    linear: Linearized[ContinuousTimeModel, LinearSystem], method: str, options: dict[str, Any]
) -> Linearized[ContinuousTimeModel, LinearSystem]:
    """Reduce the system by this method, with options as in `Model.solve`."""
    system = reduce(linear.model, linear.system, method, **options)
    if linear.model.n_nodes > MAX_STORED_NODES:
        system = dataclasses.replace(system, bases={})
    return Linearized(model=linear.model, system=system)
