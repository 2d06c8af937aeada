"""Figure 1: the representative agent's responses to both shocks."""

from types import SimpleNamespace

from hetmacro.exhibits._figures import Figure, response_panel
from shared.bkm import NOTE, SHOCKS, TITLES, responses
from shared.responses import column, gap


def run(solved: SimpleNamespace, linear: SimpleNamespace) -> Figure:
    panels, gaps = [], []
    for shock, variable in SHOCKS.items():
        paths = {
            "MIT shock": responses(solved, shock, 100),
            "Linearisation": responses(linear, shock, 100),
        }
        shown = [variable, "C", "K", "rental", "w", "Y"]
        titles = [TITLES[variable], *(f"{TITLES[x]}, {variable.lower()} shock" for x in shown[1:])]
        panels += [
            response_panel(title, column(paths, x)) for title, x in zip(titles, shown, strict=True)
        ]
        gaps.append(gap(*paths.values(), shown))
    return Figure(panels, 3, NOTE, {"transition_equals_linearisation": max(gaps)})
