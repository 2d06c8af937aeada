"""Figure 1: Krusell-Smith responses to a TFP shock, full and reduced."""

from hetmacro.exhibits import Figure, response_panel
from hetmacro.models import KrusellSmith
from shared.responses import TITLES, column, gap, order_label
from stages.results import Responses


def run(
    full: Responses[KrusellSmith],
    reduced: Responses[KrusellSmith],
    next_order: Responses[KrusellSmith],
) -> Figure:
    paths = {"Full model": full.irf["tfp"]}
    for each in (reduced, next_order):
        paths[f"Reduced: {order_label(each.diagnostics).lower()}"] = each.irf["tfp"]
    scores = {
        "reduced_equals_full": gap(reduced.irf["tfp"], full.irf["tfp"], ["Y", "C", "I"]),
        "full_size": full.diagnostics["size"],
        "reduced_size": reduced.diagnostics["size"],
        "distribution_size": reduced.diagnostics["distribution_size"],
        "distribution_size_in_footnotes": reduced.diagnostics["distribution_size"],
        "value_size": reduced.diagnostics["value_size"],
    }
    panels = [response_panel(TITLES[x], column(paths, x)) for x in ("Z", "Y", "C", "I")]
    return Figure(panels, scores=scores)
