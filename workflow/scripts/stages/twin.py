"""The representative-agent twin of a two-asset economy, solved."""

from hetmacro import Solution
from hetmacro.models import RepresentativeAgent, TwoAssetEconomy
from stages.results import AtRest, Solved


def run(steady: AtRest[TwoAssetEconomy]) -> Solved[RepresentativeAgent, Solution]:
    """Solve the economy with the same firms, shocks and steady-state capital, but one household."""
    twin = RepresentativeAgent(steady.model, steady.steady.K)
    return Solved(model=twin, solution=twin.solve("full"))
