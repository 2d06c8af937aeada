"""Figures 10 and 11: responses with and without deficit-financed transfers."""

from types import SimpleNamespace

from hetmacro.exhibits._figures import POINTS, Figure, response_panel
from shared.bkm import NOTE, POLICIES, SHOCKS, TITLES, responses
from shared.responses import column


def run(policies: dict[str, SimpleNamespace], shock: str) -> Figure:
    paths = {POLICIES[key]: responses(each, shock).round(9) for key, each in policies.items()}
    output = policies["literal"].solution.steady.Y
    panels = [response_panel(TITLES[x], column(paths, x)) for x in (SHOCKS[shock], *"CKNY")]
    panels.insert(3, response_panel("Interest rate", column(paths, "r"), POINTS))
    for x, title in (("debt", "Government debt"), ("transfer", "Transfers")):
        shares = {label: path[x] / output for label, path in paths.items()}
        panels.append(response_panel(title, shares, "% of quarterly output"))
    without, printed, described = (paths[label]["C"].abs().max() for label in POLICIES.values())
    scores = {
        "printed_rule_stabilises": printed / without,
        "described_rule_stabilises": described / without,
    }
    return Figure(panels, 3, NOTE, scores)
