"""The derivatives of a continuous-time model's equilibrium conditions."""

from hetmacro.continuous import ContinuousTimeModel, LinearSystem, linearize
from stages.results import AtRest, Linearized


def run(steady: AtRest[ContinuousTimeModel]) -> Linearized[ContinuousTimeModel, LinearSystem]:
    """Differentiate at the steady state, on the whole grid."""
    return Linearized(model=steady.model, system=linearize(steady.model, steady.steady))
