"""Names that the estimation's exhibits share."""

from collections.abc import Iterable
from types import SimpleNamespace

import pandas as pd

from hetmacro._types import Array

PERIOD = ("1985Q1", "2019Q4")
SHARES = {"top_income_share": "Top 10% income share", "top_wealth_share": "Top 10% wealth share"}
RULES = {"Hawkish": "taylor_inflation", "Dovish": "taylor_output"}
FACTORS = {"doubled": 2, "tripled": 3}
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
    quarters = pd.PeriodIndex(frame.index, freq="Q")
    return (quarters.year + (quarters.quarter - 0.5) / 4).to_numpy()


def title_of(history: SimpleNamespace) -> str:
    """The parameters, and the data that the history is smoothed on."""
    whose = "our estimate" if hasattr(history, "summary") else "the authors' mean"
    return f"{history.variant} at {whose}, on {history.source}"


def numbered_titles(histories: Iterable[SimpleNamespace]) -> str:
    """The key to a table's numbered columns."""
    return " ".join(f"({n}) {title_of(each)}." for n, each in enumerate(histories, start=1))


def warning_of(histories: Iterable[SimpleNamespace]) -> str:
    return " ".join(f"{each.variant}: {each.warning}" for each in histories if each.warning)


def scored(histories: dict[str, SimpleNamespace]) -> tuple[SimpleNamespace, dict[str, str]]:
    """The history that stands for the lecture's HANKX+, and why it may not be compared with it."""
    if "hankx_plus" in histories:
        return histories["hankx_plus"], {}
    return histories["authors"], {"not_comparable": NO_SHARES}
