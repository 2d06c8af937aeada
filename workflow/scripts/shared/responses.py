"""Comparing impulse responses, as the simulate stage stores them."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

TITLES = {"Z": "TFP", "Y": "Output", "C": "Consumption", "I": "Investment", "K": "Capital"}


def gap(paths: pd.DataFrame, reference: pd.DataFrame, variables: Sequence[str]) -> float:
    """The largest difference in any of `variables`, in percent of its peak in `reference`."""
    ours = paths[list(variables)]
    theirs = reference[list(variables)]
    by_variable = 100 * (ours - theirs).abs().max() / theirs.abs().max()
    return float(by_variable.max())


def column(frames: Mapping[str, pd.DataFrame], variable: str) -> dict[str, pd.Series]:
    """One variable's path from each labelled frame, as `response_panel` takes them."""
    return {label: frame[variable] for label, frame in frames.items()}


def order_label(diagnostics: Mapping[str, Any]) -> str:
    """The legend's entry for a solution by the method krylov-spline."""
    forced = ", root count forced" if diagnostics["root_count_forced"] else ""
    return f"Order {diagnostics['order']}{forced}"
