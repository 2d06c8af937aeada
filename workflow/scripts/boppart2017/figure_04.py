"""Figure 4: the responses of the wealth Gini and of the share at the borrowing limit."""

from types import SimpleNamespace

from hetmacro.exhibits._figures import Figure, response_panel
from shared.bkm import NOTE, responses

SHOCKS = {"tfp": "Neutral shock", "investment": "Investment-specific shock"}


def run(solved: SimpleNamespace) -> Figure:
    panels = []
    for shock, title in SHOCKS.items():
        paths = responses(solved, shock, 50)
        panels.append(
            response_panel(
                title, {"Wealth Gini": paths["Gini"], "Hand-to-mouth share": paths["HtM"]}
            )
        )
    return Figure(panels, note=NOTE)
