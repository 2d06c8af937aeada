"""The lecture's summary slides on inequality, as numbers."""

from types import SimpleNamespace

import numpy as np
import pandas as pd

from estimation.labels import SHARES, numbered_titles, scored, warning_of
from hetmacro.exhibits._tables import Table

INCOME, WEALTH = SHARES
MARKUPS = ["price_markup", "wage_markup"]
SEVENTIES, AFTERMATH = slice("1970Q1", "1979Q4"), slice("2009Q1", "2014Q4")


def run(histories: dict[str, SimpleNamespace]) -> Table:
    lectures, excuse = scored(histories)
    columns = {
        f"({number})": dict(_measures(history).values())
        for number, history in enumerate(histories.values(), start=1)
    }
    scores = {key: {"value": value} | excuse for key, (_, value) in _measures(lectures).items()}
    comparisons = dict.fromkeys(("shocks_explain_most", "risk_replaces_premium"), excuse)
    scores |= comparisons if excuse else _against_the_data(lectures, histories["hankx"])
    note = f"Policy coefficients are tripled. {numbered_titles(histories.values())}"
    frame = pd.DataFrame(columns).rename_axis("Measure")
    caption = "Sources of the rise in inequality, and effects of monetary policy"
    return Table(caption, frame, note, 2, scores, warning_of(histories.values()))


def _measures(history: SimpleNamespace) -> dict[str, tuple[str, float]]:
    parts = history.changes / history.changes.loc["total"]
    undefined = history.shares * np.nan
    hawkish, dovish = (
        history.counterfactuals.get(f"{rule}, tripled", undefined) for rule in ("Hawkish", "Dovish")
    )

    def part(share: str, shocks: list[str]) -> float:
        return parts[share].reindex(shocks).sum(min_count=1)

    return {
        "markups_in_income": (
            "Markups' part in the rise of the income share",
            part(INCOME, MARKUPS),
        ),
        "risk_and_taxes_in_income": (
            "Income risk's and progressivity's part in it",
            part(INCOME, ["uncertainty", "progressivity"]),
        ),
        "technology_in_wealth": (
            "Technology's part in the rise of the wealth share",
            part(WEALTH, ["tfp", "investment"]),
        ),
        "markups_in_wealth": ("Markups' part in it", part(WEALTH, MARKUPS)),
        "policy_in_wealth": (
            "Monetary policy's and deficits' part in it",
            part(WEALTH, ["monetary", "deficit"]),
        ),
        "hawkish_seventies": (
            "Hawkish policy: income share in the 1970s, log points",
            hawkish.loc[SEVENTIES, INCOME].mean(),
        ),
        "dovish_seventies": (
            "Dovish policy: income share in the 1970s, log points",
            dovish.loc[SEVENTIES, INCOME].mean(),
        ),
        "dovish_aftermath": (
            "Dovish policy: income share in 2009–14, log points",
            dovish.loc[AFTERMATH, INCOME].mean(),
        ),
        "wealth_effects_persist": (
            "Five-year autocorrelation of the effect on the wealth share, the lower of the two",
            np.min([gaps[WEALTH].autocorr(20) for gaps in (hawkish, dovish)]),
        ),
    }


def _against_the_data(nine: SimpleNamespace, seven: SimpleNamespace) -> dict[str, float]:
    ratios = []
    for share in SHARES:
        seen = nine.observed[share].loc["1985Q1":].dropna()
        smoothed = nine.decompositions[share].loc[seen.index, nine.variances.columns].sum(axis=1)
        ratios.append((smoothed.iloc[-1] - smoothed.iloc[0]) / (seen.iloc[-1] - seen.iloc[0]))
    premium = nine.variances["risk_premium"] - seven.variances["risk_premium"]
    return {"shocks_explain_most": min(ratios), "risk_replaces_premium": premium["consumption"]}
