"""Figure 10: the response of consumption by hand-to-mouth status."""

from hetmacro.exhibits import Figure, response_panel
from hetmacro.models import TwoAsset
from stages.results import Responses

GROUPS = {
    "All households": "C",
    "Wealthy hand-to-mouth": "C_wealthy",
    "Poor hand-to-mouth": "C_poor",
    "Not hand-to-mouth": "C_others",
}


def run(groups: Responses[TwoAsset]) -> Figure:
    paths = groups.irf["tfp"]
    relative = paths["C_hand_to_mouth"] / paths["C"]
    scores = {
        "impact_ratio": relative[0],
        "dies_out_sooner": relative[8] / relative[0],
        "all_groups_consume_more": paths.loc[:20, list(GROUPS.values())].min(axis=None),
    }
    panel = response_panel("Mean consumption", {label: paths[x] for label, x in GROUPS.items()})
    note = "Hand-to-mouth groups keep their steady-state masses. The others are the residual."
    return Figure([panel], note=note, scores=scores)
