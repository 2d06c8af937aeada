"""Comparing impulse responses, as the simulate stage stores them."""

from collections.abc import Mapping, Sequence
from types import SimpleNamespace

import pandas as pd

TITLES = {"Z": "TFP", "Y": "Output", "C": "Consumption", "I": "Investment", "K": "Capital"}


def gap(paths: pd.DataFrame, reference: pd.DataFrame, variables: Sequence[str]) -> float:
    """The largest difference, in percent of that variable's peak response in `reference`."""
    paths, reference = paths[list(variables)], reference[list(variables)]
    return float((100 * (paths - reference).abs().max() / reference.abs().max()).max())


def column(frames: Mapping[str, pd.DataFrame], variable: str) -> dict[str, pd.Series]:
    return {label: frame[variable] for label, frame in frames.items()}


def order_label(run: SimpleNamespace) -> str:
    forced = ", root count forced" if run.diagnostics["root_count_forced"] else ""
    return f"Order {run.diagnostics['order']}{forced}"
