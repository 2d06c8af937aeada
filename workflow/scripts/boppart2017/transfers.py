"""Figures 10 and 11: responses with and without deficit-financed transfers."""

from hetmacro.discrete import MovingAverageSolution
from hetmacro.exhibits import POINTS, Figure, response_panel
from hetmacro.models import IncompleteMarketsRBC
from shared.bkm import NOTE, POLICIES, QUARTERS, SHOCKS, TITLES
from shared.responses import column
from stages.results import Solved


def run(
    policies: dict[str, Solved[IncompleteMarketsRBC, MovingAverageSolution]], shock: str
) -> Figure:
    # Rounding keeps a response that is zero from being drawn as magnified noise.
    by_policy = {key: each.solution.irf(shock, QUARTERS).round(9) for key, each in policies.items()}
    paths = {POLICIES[key]: path for key, path in by_policy.items()}

    panels = [response_panel(TITLES[x], column(paths, x)) for x in (SHOCKS[shock], "C", "K")]
    panels.append(response_panel("Interest rate", column(paths, "r"), POINTS))
    panels += [response_panel(TITLES[x], column(paths, x)) for x in ("N", "Y")]
    output = policies["literal"].solution.steady.Y
    for x, title in {"debt": "Government debt", "transfer": "Transfers"}.items():
        shares = {label: path[x] / output for label, path in paths.items()}
        panels.append(response_panel(title, shares, "% of quarterly output"))

    peak = {key: path["C"].abs().max() for key, path in by_policy.items()}
    scores = {
        "printed_rule_stabilises": peak["literal"] / peak["laissez_faire"],
        "described_rule_stabilises": peak["countercyclical"] / peak["laissez_faire"],
    }
    return Figure(panels, columns=3, note=NOTE, scores=scores)
