"""Figure 14: wages and income inequality after a rise in capital's productivity."""

from hetmacro.exhibits import Figure, response_panel
from hetmacro.models import TwoAssetSkills
from stages.results import Responses


def run(skills: Responses[TwoAssetSkills]) -> Figure:
    paths = skills.irf["capital"]
    panels = [
        response_panel("Capital's productivity", {"Shock": paths["ZK"]}),
        response_panel("Wages", {"Unskilled": paths["w_unskilled"], "Skilled": paths["w_skilled"]}),
        response_panel("Dispersion of log income", {"Dispersion": paths["income_dispersion"]}),
    ]
    scores = {
        "skilled_wage_rises_more": paths.loc[0, "w_skilled"] / paths.loc[0, "w_unskilled"],
        "income_inequality_rises": paths.loc[0, "income_dispersion"],
    }
    return Figure(panels, columns=3, scores=scores)
