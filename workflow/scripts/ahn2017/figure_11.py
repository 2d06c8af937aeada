"""Figure 11: wages and income inequality after a fall in unskilled productivity."""

from hetmacro.exhibits import Figure, response_panel
from hetmacro.models import TwoAssetSkills
from stages.results import Responses


def run(skills: Responses[TwoAssetSkills]) -> Figure:
    paths = -skills.irf["unskilled"]
    panels = [
        response_panel("Unskilled productivity", {"Shock": paths["ZU"]}),
        response_panel("Wages", {"Unskilled": paths["w_unskilled"], "Skilled": paths["w_skilled"]}),
        response_panel("Dispersion of log income", {"Dispersion": paths["income_dispersion"]}),
        response_panel("90-10 ratio of income", {"Ratio": paths["income_90_10"]}),
    ]
    rise = paths.loc[0, ["income_dispersion", "income_90_10"]].min()
    return Figure(panels, scores={"income_inequality_rises": rise})
