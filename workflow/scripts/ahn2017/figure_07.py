"""Figure 7: the responses of prices, by order of the distribution's reduction."""

import pandas as pd

from hetmacro.exhibits import Figure, response_panel
from hetmacro.models import TwoAsset
from shared.responses import column, gap, order_label
from stages.results import Responses

PRICES = ("rb", "ra", "w")
QUARTERS = 25


def run(
    low: Responses[TwoAsset],
    main: Responses[TwoAsset],
    check: Responses[TwoAsset],
    rational: Responses[TwoAsset],
) -> Figure:
    """`low`, `main` and `check` are by the paper's method, at three increasing orders."""
    paths = {"Rational Krylov": _shown(rational)}
    for each in (low, main, check):
        paths[order_label(each.diagnostics)] = _shown(each)

    def annual(rate: str) -> dict[str, pd.Series]:
        at_rest = 400 * rational.levels[rate]
        return {label: 4 * frame[rate] + at_rest for label, frame in paths.items()}

    panels = [
        response_panel("Liquid return", annual("rb"), "% a year"),
        response_panel("Illiquid return", annual("ra"), "% a year"),
        response_panel("Wage", column(paths, "w")),
    ]
    poor = _shown(low)
    good = _shown(main)
    scores = {
        "prices_have_converged": gap(good, _shown(check), PRICES),
        "low_order_is_poor": gap(poor, good, PRICES),
        "liquid_return_is_worst": gap(poor, good, ["rb"]) / gap(poor, good, ["ra", "w"]),
        "unreduced_size": main.diagnostics["unreduced_size"],
        "value_nodes": main.model.n_nodes,
        "value_size": main.diagnostics["value_size"],
    }
    return Figure(panels, columns=3, scores=scores)


def _shown(responses: Responses[TwoAsset]) -> pd.DataFrame:
    return responses.irf["tfp"].loc[:QUARTERS]
