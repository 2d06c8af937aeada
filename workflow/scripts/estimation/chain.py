"""One Markov chain. If it is killed, it resumes from its last checkpoint."""

from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from estimation.problem import ProblemWithMode
from stages.results import Result


@dataclass(frozen=True)
class Sampler:
    """The config's `estimation.sampler`: a chain keeps `draws` after discarding the `warm_up`."""

    draws: int
    warm_up: int


@dataclass(frozen=True, kw_only=True)
class Chain(Result):
    """Draws from a posterior.

    Attributes:
        draws: A row for each draw, with a column for each parameter and one for `log_density`.
    """

    draws: pd.DataFrame


def run(found: ProblemWithMode, sampler: Sampler, seed: int, checkpoints: Path) -> Chain:
    draws = found.posterior().sample(
        found.mode,
        sampler.draws,
        warm_up=sampler.warm_up,
        seed=seed,
        checkpoints=checkpoints,
        progress=f"{found.variant}, chain {seed}",
    )
    return Chain(draws=draws)
