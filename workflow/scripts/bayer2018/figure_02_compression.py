"""Figure 2 by the compression of the policy and of the copula."""

from typing import Any

import pandas as pd

from bayer2018.uncertainty import RiskResponses
from hetmacro.exhibits import Figure
from hetmacro.models import DiscreteKrusellSmith, TwoAssetHANK
from shared.two_economies import two_economies


def run(ks: RiskResponses[DiscreteKrusellSmith], hank: RiskResponses[TwoAssetHANK]) -> Figure:
    return two_economies(_by_compression(ks), _by_compression(hank), hank.model)


def _by_compression(runs: RiskResponses[Any]) -> dict[str, pd.DataFrame]:
    paths = {}
    for options, responses in zip(runs.options, runs.responses, strict=True):
        label = f"{100 * options['energy']:g}% of the norm"
        if "n_copula" in options:
            label += f", {options['n_copula']} copula terms"
        paths[label] = responses
    return paths
