"""Figure 1: Krusell-Smith responses to a TFP shock, full and reduced."""

from types import SimpleNamespace

from hetmacro.exhibits._figures import Figure, response_panel
from shared.responses import TITLES, column, gap, order_label


def run(full: SimpleNamespace, reduced: SimpleNamespace, next_order: SimpleNamespace) -> Figure:
    paths = {"Full model": full.irf["tfp"]}
    paths |= {f"Reduced: {order_label(r).lower()}": r.irf["tfp"] for r in (reduced, next_order)}
    scores = {
        "reduced_equals_full": gap(reduced.irf["tfp"], full.irf["tfp"], "YCI"),
        "full_size": full.diagnostics["size"],
        "reduced_size": reduced.diagnostics["size"],
        "distribution_size": reduced.diagnostics["distribution_size"],
        "distribution_size_in_footnotes": reduced.diagnostics["distribution_size"],
        "value_size": reduced.diagnostics["value_size"],
    }
    return Figure([response_panel(TITLES[x], column(paths, x)) for x in "ZYCI"], scores=scores)
