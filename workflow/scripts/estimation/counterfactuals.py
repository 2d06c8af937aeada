"""The smoothed shocks replayed with a stronger response to inflation, or to output."""

from types import SimpleNamespace

from estimation.labels import FACTORS, LOG_POINTS, RULES, SHARES, title_of, warning_of, years
from hetmacro.exhibits._figures import Figure, Panel, Series


def run(history: SimpleNamespace) -> Figure:
    panels, gaps, dates = [], history.counterfactuals, years(history.shares)
    for name, title in (SHARES | {"Y": "Output"}).items():
        for factor in FACTORS:
            solved = [rule for rule in RULES if f"{rule}, {factor}" in gaps]
            series = [Series(rule, dates, gaps[f"{rule}, {factor}"][name]) for rule in solved]
            unit = f"{LOG_POINTS} from baseline"
            panels += [Panel(f"{title}, response {factor}", series, "", unit)] if series else []
    note = f"{title_of(history)}. Hawkish policy responds more to inflation, dovish to output."
    if len(gaps) < len(FACTORS) * len(RULES):
        note += " A rule that is not shown has no unique stable solution."
    return Figure(panels, note=note, warning=warning_of([history]))
