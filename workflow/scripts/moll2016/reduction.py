"""Responses to a TFP shock with and without balanced truncation."""

from types import SimpleNamespace

from hetmacro.exhibits._figures import Figure, response_panel
from shared.responses import TITLES, column, gap


def run(full: SimpleNamespace, reduced: SimpleNamespace) -> Figure:
    paths = {
        f"{label}: {each.diagnostics['size']} components": each.irf["tfp"]
        for label, each in (("Full", full), ("Balanced truncation", reduced))
    }
    scores = {
        "full_size": full.diagnostics["size"],
        "reduced_size_suffices": reduced.diagnostics["size"],
        "reduced_equals_full": gap(reduced.irf["tfp"], full.irf["tfp"], "YCI"),
    }
    return Figure([response_panel(TITLES[x], column(paths, x)) for x in "ZYCI"], scores=scores)
