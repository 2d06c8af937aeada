"""A sweep as the config states it, and the result at one of its values."""

from dataclasses import dataclass

import pandas as pd

from stages.results import Result


@dataclass(frozen=True)
class Sweep:
    """What the exhibits need from an entry of the config's `sweeps`.

    Attributes:
        model: The name of a built-in model.
        parameter: The parameter that varies.
        shock: The shock whose responses are drawn.
        variables: The variables to draw.
    """

    model: str
    parameter: str
    shock: str
    variables: list[str]


@dataclass(frozen=True, kw_only=True)
class SweepCase(Result):
    """The economy at one value of the parameter.

    Attributes:
        irf: The responses to the sweep's shock.
        levels: The steady-state level of each aggregate.
        rates: The variables whose responses are in percentage points.
    """

    irf: pd.DataFrame
    levels: dict[str, float]
    rates: list[str]
