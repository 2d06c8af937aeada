"""The Den Haan test of a solution, on several paths of shocks."""

from dataclasses import dataclass

import pandas as pd

import hetmacro as hm
from stages.results import DenHaanTests, Solved


@dataclass(frozen=True)
class Sample:
    """The config's `ahn2017.den_haan`.

    Attributes:
        steps: The number of time steps in a path.
        step: Their length in quarters.
        seeds: The number of paths, whose seeds count from 0.
    """

    steps: int
    step: float
    seeds: int


def run(
    solved: Solved[hm.Model, hm.Solution],
    test: Sample,
    volatility: float | None,
    only: int | None = None,
) -> DenHaanTests[hm.Model]:
    """Compare the linear path of capital with the nonlinear one, for each seed.

    Args:
        solved: The solution to test.
        test: The length and the number of the paths.
        volatility: That of TFP, or None for the model's own.
        only: A single seed, if each has a job of its own.

    Returns:
        The largest error for each seed, and the first seed's paths.
    """
    seeds = range(test.seeds) if only is None else [only]
    changed = {} if volatility is None else {"tfp": volatility}
    quarters = test.steps * test.step
    tests = [
        hm.den_haan(
            solved.model,
            solved.solution,
            quarters,
            seed=seed,
            step=test.step,
            volatility=changed,
            variables=["K"],
        )
        for seed in seeds
    ]
    return DenHaanTests(
        model=solved.model,
        order=solved.solution.diagnostics.get("order"),
        errors=pd.DataFrame([each.errors["max"] for each in tests], seeds),
        linear=tests[0].linear,
        nonlinear=tests[0].nonlinear,
    )
