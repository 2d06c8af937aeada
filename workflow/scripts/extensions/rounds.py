"""The responses after each round of the rational Krylov reduction. The last is the reference."""

import logging
import time
from dataclasses import dataclass
from itertools import islice

import pandas as pd

import hetmacro as hm
from hetmacro.continuous import LinearSystem
from stages.responses import CONTINUOUS_TIME_STEP
from stages.results import Linearized, Result


@dataclass(frozen=True, kw_only=True)
class Round:
    """The solution after one round.

    Attributes:
        number: The round, counted from one.
        seconds: The time since the first round began.
        size: The number of equations.
        distribution_size: The number of vectors for the distribution.
        irf: The responses to a TFP shock.
    """

    number: int
    seconds: float
    size: int
    distribution_size: int
    irf: pd.DataFrame


@dataclass(frozen=True, kw_only=True)
class Rounds(Result):
    """The rounds that have a unique stable solution.

    Attributes:
        results: All but the last.
        reference: The last, against which errors are measured.
    """

    results: list[Round]
    reference: Round


def run(linear: Linearized[hm.Model, LinearSystem], n_rounds: int, horizon: int) -> Rounds:
    start = time.perf_counter()
    systems = islice(hm.continuous.rational_rounds(linear.system), n_rounds)
    results = []
    for number, system in enumerate(systems, start=1):
        try:
            solution = hm.continuous.solve(system)
        except hm.DeterminacyError as error:
            logging.info("round %d has no solution: %s", number, error)
            continue
        result = Round(
            number=number,
            seconds=time.perf_counter() - start,
            size=solution.diagnostics["size"],
            distribution_size=solution.diagnostics["distribution_size"],
            irf=solution.irf("tfp", horizon, step=CONTINUOUS_TIME_STEP),
        )
        results.append(result)
    if len(results) < 2:
        raise hm.DeterminacyError("fewer than two rounds have a solution; raise krylov_rounds")
    return Rounds(results=results[:-1], reference=results[-1])
