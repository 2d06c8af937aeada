"""The responses to an uncertainty shock under each of several compressions."""

from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import pandas as pd

import hetmacro as hm
from stages.measuring import expecting_errors, measured_error
from stages.results import AtRest, Result

QUARTERS = 39

M = TypeVar("M")


@dataclass(frozen=True, kw_only=True)
class RiskResponses(Result, Generic[M]):
    """One economy, solved several times.

    Attributes:
        model: The model.
        options: The options of the method dct-copula in each solution.
        responses: Each solution's responses to an uncertainty shock.
    """

    model: M
    options: list[dict[str, Any]]
    responses: list[pd.DataFrame]


def run(steady: AtRest[hm.Model], options: list[dict[str, Any]]) -> RiskResponses[hm.Model]:
    model = steady.model
    responses = []
    measured = []
    for each in options:
        with expecting_errors():
            solution = model.solve(
                "dct-copula", steady=steady.steady, solver="time-iteration", **each
            )
        measured += measured_error(solution, "uncertainty")
        responses.append(solution.irf("uncertainty", QUARTERS))
    return RiskResponses(model=model, options=options, responses=responses, measured=measured)
