"""The derivatives of a discrete-time model, along the bases that a method chooses."""

import dataclasses
from typing import Any

from hetmacro.discrete import DifferenceSystem, DiscreteTimeModel, choose_bases, linearize
from stages.results import AtRest, Linearized


def run(
    steady: AtRest[DiscreteTimeModel],
    method: str,
    options: dict[str, Any],
    changes: dict[str, Any],
    keep_bases: bool,
) -> Linearized[DiscreteTimeModel, DifferenceSystem]:
    """Choose the bases, and differentiate along them.

    Args:
        steady: The model and its steady state.
        method: "full", "dct-copula" or "snapshots".
        options: The method's options.
        changes: New values of parameters that do not move the steady state.
        keep_bases: Whether to save the bases. They are large, and serve only to restore the value
            function and the distribution from a solution's states.

    Returns:
        The changed model and its linear system.
    """
    model = steady.model.replace(**changes)
    bases = choose_bases(model, steady.steady, method, **options)
    system = linearize(model, steady.steady, bases)
    if not keep_bases:
        system = dataclasses.replace(system, bases={})
    return Linearized(model=model, system=system)
