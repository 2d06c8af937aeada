"""Figure 2 by the number of income states."""

from typing import Any

import pandas as pd

from bayer2018.uncertainty import RiskResponses
from hetmacro.exhibits import Figure
from hetmacro.models import DiscreteKrusellSmith, TwoAssetHANK
from shared.two_economies import two_economies


def run(
    ks: dict[str, RiskResponses[DiscreteKrusellSmith]], hank: dict[str, RiskResponses[TwoAssetHANK]]
) -> Figure:
    first_hank = next(iter(hank.values()))
    return two_economies(_by_states(ks), _by_states(hank), first_hank.model)


def _by_states(runs: dict[str, RiskResponses[Any]]) -> dict[str, pd.DataFrame]:
    return {f"{each.model.n_income} income states": each.responses[0] for each in runs.values()}
