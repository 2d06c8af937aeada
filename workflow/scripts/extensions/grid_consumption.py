"""The response of consumption to TFP on finer grids, under both schemes for the distribution."""

from hetmacro.exhibits import Figure, response_panel
from hetmacro.models import TwoAsset
from stages.results import Responses

SCHEMES = {"net-drift": "Net drifts", "hjb-transpose": "Transpose of the HJB generator"}


def run(paths: dict[str, Responses[TwoAsset]]) -> Figure:
    panels = []
    for scheme, title in SCHEMES.items():
        consumption = {
            f"{each.model.n_liquid} × {each.model.n_illiquid} nodes": each.irf["tfp"]["C"]
            for each in paths.values()
            if each.model.distribution_scheme == scheme
        }
        panels.append(response_panel(title, consumption, "Consumption, % from steady state"))
    return Figure(panels)
