"""Figure 12: consumption inequality after a fall in unskilled productivity."""

from hetmacro.exhibits import Figure, response_panel
from hetmacro.models import TwoAssetSkills
from stages.results import Responses

GROUPS = {"Unskilled": "C_unskilled", "Skilled": "C_skilled", "All": "C"}


def run(skills: Responses[TwoAssetSkills]) -> Figure:
    paths = -skills.irf["unskilled"]
    panels = [
        response_panel("Mean consumption", {label: paths[x] for label, x in GROUPS.items()}),
        response_panel(
            "Dispersion of log consumption", {"Dispersion": paths["consumption_dispersion"]}
        ),
    ]
    ratio = paths["C_unskilled"].min() / paths["C_skilled"].min()
    rise = paths.loc[0, "consumption_dispersion"]
    scores = {"unskilled_fall_more_than_twice": ratio, "consumption_inequality_rises": rise}
    return Figure(panels, scores=scores)
