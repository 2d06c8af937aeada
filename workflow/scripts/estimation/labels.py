"""Names that the estimation's exhibits share."""

from collections.abc import Iterable

import pandas as pd

from estimation.results import Findings, WithInequality
from hetmacro.typing import Array

SHARE_TITLES = {
    "top_income_share": "Top 10% income share",
    "top_wealth_share": "Top 10% wealth share",
}
SHOCKS = {
    "tfp": "TFP",
    "investment": "Investment-specific",
    "price_markup": "Price markup",
    "wage_markup": "Wage markup",
    "risk_premium": "Risk premium",
    "monetary": "Monetary policy",
    "deficit": "Structural deficit",
    "uncertainty": "Income risk",
    "progressivity": "Tax progressivity",
    "initial state": "Initial state",
}
LOG_POINTS = "Log points"
NO_SHARES = "needs the top-10% shares, which we cannot ship; a value shown is at the authors' mean"


def years(frame: pd.DataFrame) -> Array:
    """The middle of each row's quarter as a number of years, such as 1985.125 for 1985Q1."""
    quarters = pd.PeriodIndex(frame.index, freq="Q")
    return (quarters.year + (quarters.quarter - 0.5) / 4).to_numpy()


def title_of(history: Findings) -> str:
    """Names the variant, whose parameters it has, and the data that it is smoothed on."""
    whose = "our estimate" if history.estimate else "the authors' mean"
    return f"{history.variant} at {whose}, on {history.source}"


def numbered_titles(histories: Iterable[Findings]) -> str:
    """The key to a table's numbered columns."""
    return " ".join(f"({n}) {title_of(each)}." for n, each in enumerate(histories, start=1))


def warning_of(histories: Iterable[Findings]) -> str:
    """What an exhibit must say about chains that have not converged, or an empty string."""
    return " ".join(f"{each.variant}: {each.warning}" for each in histories if each.warning)


def scored(histories: dict[str, WithInequality]) -> tuple[WithInequality, dict[str, str]]:
    """The history to score against the lecture's HANKX+, and what to add to each of its scores.

    Without data on the shares there is no such estimate. The authors' mean then stands in, and its
    scores are marked as not comparable.
    """
    if "hankx_plus" in histories:
        return histories["hankx_plus"], {}
    return histories["authors"], {"not_comparable": NO_SHARES}
