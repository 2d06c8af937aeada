"""The responses of one economy in a sweep."""

import hetmacro as hm
from stages.results import AtRest
from sweeps.results import SweepCase


def run(steady: AtRest[hm.Model], method: str | None, shock: str, horizon: int) -> SweepCase:
    solution = steady.model.solve(method, steady=steady.steady)
    return SweepCase(
        irf=solution.irf(shock, horizon),
        levels=steady.steady.aggregates,
        rates=list(steady.model.rates),
    )
