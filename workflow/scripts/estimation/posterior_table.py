"""Priors and posteriors, with the chains' diagnostics."""

import dataclasses
from types import SimpleNamespace

import pandas as pd

from estimation.labels import warning_of
from hetmacro.exhibits._tables import Table
from hetmacro.models._bbl_hank import MediumScaleHANK
from hetmacro.models._bbl_priors import AUTHORS_ERRORS

# The first word of a parameter's description is its symbol.
FIELDS = {field.name: field for field in dataclasses.fields(MediumScaleHANK)}


def run(estimates: dict[str, SimpleNamespace]) -> Table:
    priors = {name: prior for each in estimates.values() for name, prior in each.priors.items()}
    rows = {}
    for name, prior in priors.items():
        row = {
            "Prior (mean, s.d.)": f"{prior.family.capitalize()} ({prior.mean:g}, {prior.sd:.3g})"
        }
        for each in estimates.values():
            if name in each.priors:
                row |= _cells(each.variant, each.summary.loc[name])
        row["Authors' HANKX+"] = f"{AUTHORS_ERRORS.get(name) or FIELDS[name].default:.4g}"
        symbol = FIELDS[name].metadata["doc"].split()[0].strip(",;") if name in FIELDS else "%"
        rows[f"{name} ({symbol})"] = row
    frame = pd.DataFrame.from_dict(rows, orient="index").rename_axis("Parameter")
    frame.insert(frame.shape[1] - 1, "Authors' HANKX+", frame.pop("Authors' HANKX+"))
    first = next(iter(estimates.values()))
    accepted = ", ".join(f"{each.acceptance:.0%} in {each.variant}" for each in estimates.values())
    note = (
        f"Estimated on {first.source}, 1954Q4–2019Q4, from {first.shape[0]} chains of "
        f"{first.shape[1]:,} draws after the warm-up. Accepted: {accepted}. Intervals hold 90%. "
        "ESS is the smaller of the bulk and the tail effective sample size. The last column is the "
        "posterior mean stored with the authors' code."
    )
    scores = _frictions(estimates["hank"], estimates["rank"]) if "rank" in estimates else {}
    caption = "Prior and posterior distributions"
    return Table(caption, frame, note, scores=scores, warning=warning_of(estimates.values()))


def _cells(variant: str, row: pd.Series) -> dict[str, str]:
    digits = 4 if row["sd"] < 0.01 else 3 if row["sd"] < 0.1 else 2
    return {
        f"{variant} mode": f"{row['mode']:.{digits}f}",
        f"{variant} mean": f"{row['mean']:.{digits}f}",
        f"{variant} interval": f"[{row['low']:.{digits}f}, {row['high']:.{digits}f}]",
        f"{variant} R-hat": f"{row['r_hat']:.3f}",
        f"{variant} ESS": f"{min(row['ess_bulk'], row['ess_tail']):.0f}",
    }


def _frictions(hank: SimpleNamespace, rank: SimpleNamespace) -> dict[str, float]:
    ratios = hank.summary["mean"] / rank.summary["mean"]
    return {
        "less_nominal_friction": ratios[["price_slope", "wage_slope"]].min(),
        "less_investment_friction": ratios["investment_adjustment_cost"],
        "less_utilization_friction": ratios["utilization_cost"],
    }
