"""The shocks' shares in the variance of growth rates."""

from types import SimpleNamespace

import pandas as pd

from estimation.labels import SHOCKS, warning_of
from hetmacro.exhibits._tables import Table


def run(estimates: dict[str, SimpleNamespace], printed: dict[str, str]) -> Table:
    rows, scores = {}, {}
    for series in ("output", "consumption"):
        for shock in estimates["hank"].variances:
            row = rows[f"{series.capitalize()}: {SHOCKS[shock]}"] = {}
            for name, each in estimates.items():
                key, share = f"{name}_{series}_{shock}", each.variances.loc[series, shock]
                row[f"{each.variant}, lecture"] = printed[key]
                row[each.variant] = share
                row[f"{each.variant}, s.d."] = each.variances_sd.loc[series, shock]
                row[f"{each.variant}, one year"] = each.forecast_variances.loc[series, shock]
                reason = "read off a figure that rests on the authors' data and an unstated horizon"
                scores[key] = {"value": share, "not_comparable": reason}
    gaps = (estimates["hank"].variances - estimates["rank"].variances).loc[
        ["output", "consumption"]
    ]
    scores["similar_views"] = gaps.abs().max(axis=None)
    for shock in ("investment", "risk_premium", "monetary", "wage_markup"):
        scores[f"{shock}_shifts"] = gaps[shock].mean()
    note = (
        f"Unconditional shares at the posterior mean, on {estimates['hank'].source}; their "
        "posterior standard deviation; and shares in the error of a forecast one year ahead. The "
        "lecture's are read off its figure, to about one point."
    )
    frame = pd.DataFrame.from_dict(rows, orient="index").rename_axis("Growth of: shock")
    caption = "Variance decomposition, percent"
    return Table(caption, frame, note, 1, scores, warning_of(estimates.values()))
