"""Figure 7: the responses of prices, by order of the distribution's reduction."""

from types import SimpleNamespace

from hetmacro.exhibits._figures import Figure, response_panel
from shared.responses import column, gap, order_label

PRICES = ("rb", "ra", "w")
QUARTERS = 25


def run(
    low: SimpleNamespace, main: SimpleNamespace, check: SimpleNamespace, rational: SimpleNamespace
) -> Figure:
    runs = {"Rational Krylov": rational} | {order_label(r): r for r in (low, main, check)}
    paths = {label: each.irf["tfp"].loc[:QUARTERS] for label, each in runs.items()}
    annual = {
        label: 4 * frame[["rb", "ra"]] + [400 * rational.levels[r] for r in ("rb", "ra")]
        for label, frame in paths.items()
    }
    panels = [
        response_panel("Liquid return", column(annual, "rb"), "% a year"),
        response_panel("Illiquid return", column(annual, "ra"), "% a year"),
        response_panel("Wage", column(paths, "w")),
    ]
    poor, good, better = (paths[order_label(each)] for each in (low, main, check))
    scores = {
        "prices_have_converged": gap(good, better, PRICES),
        "low_order_is_poor": gap(poor, good, PRICES),
        "liquid_return_is_worst": gap(poor, good, ["rb"]) / gap(poor, good, ["ra", "w"]),
        "unreduced_size": main.diagnostics["unreduced_size"],
        "value_nodes": main.model.n_nodes,
        "value_size": main.diagnostics["value_size"],
    }
    return Figure(panels, columns=3, scores=scores)
