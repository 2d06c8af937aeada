"""One Markov chain. If it is killed, it resumes from its last checkpoint."""

from types import SimpleNamespace
from typing import Any

from estimation.problem import posterior_of


def run(
    found: SimpleNamespace, sampler: dict[str, int], seed: int, checkpoints: str
) -> dict[str, Any]:
    draws = posterior_of(found).sample(
        found.mode,
        sampler["draws"],
        warm_up=sampler["warm_up"],
        seed=seed,
        checkpoints=checkpoints,
        progress=f"{found.variant}, chain {seed}",
    )
    return {"draws": draws}
