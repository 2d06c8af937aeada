"""The numbers in the text of section 6."""

import dataclasses
from types import SimpleNamespace

from hetmacro.analysis._inequality import mean
from hetmacro.exhibits._tables import Table
from shared.comparison import comparison


def run(
    steady: SimpleNamespace, skills: SimpleNamespace, twin: SimpleNamespace, printed: dict[str, str]
) -> Table:
    model, levels = steady.model, steady.steady
    earnings, shares = model.at_rest(levels.K).wage * model.efficiency, model.income_shares
    labor_share = mean(earnings, shares) / levels.Y
    premium = mean(earnings, shares * model.skilled) / mean(earnings, shares * ~model.skilled)
    constrained = model.household.liquid.levels == 0
    odds = mean(constrained, levels.g * ~model.skilled) / mean(
        constrained, levels.g * model.skilled
    )
    impact = -skills.irf["unskilled"].loc[0]
    smaller = labor_share * impact  # the output effect of a labour-augmenting shock of that σ

    def excess_peak(shock: str) -> float:
        return skills.irf[shock]["C"].max() - twin.irf[shock]["C"].max()

    rows = {
        "unskilled_weight": ("μ", model.unskilled_weight),
        "capital_weight": ("λ", model.capital_weight),
        "labor_share": ("Labour share", labor_share),
        "skill_premium": ("Skill premium in earnings", premium),
        "capital": ("Capital / annual output", levels.K / levels.Y / 4),
        "output": ("Unskilled shock: output on impact, %", impact["Y"]),
        "wage_ratio": (
            "Fall in the unskilled wage / the skilled",
            impact["w_unskilled"] / impact["w_skilled"],
        ),
        "income_dispersion": (
            "Rise in the dispersion of log income, %",
            impact["income_dispersion"],
        ),
        "income_90_10": ("Rise in the 90-10 ratio, %", impact["income_90_10"]),
        "smaller_output": ("A smaller shock: output on impact, %", smaller["Y"]),
        "smaller_dispersion": (
            "A smaller shock: dispersion of log income, %",
            smaller["income_dispersion"],
        ),
        "smaller_90_10": ("A smaller shock: 90-10 ratio, %", smaller["income_90_10"]),
        "odds": ("Hand-to-mouth share, unskilled / skilled", odds),
        "neutral_gap": (
            "Gap to the representative agent's peak consumption: % smaller under a neutral shock",
            100 * (1 - excess_peak("tfp") / excess_peak("unskilled")),
        ),
    }
    note = "The smaller shock moves output as a labour-augmenting shock with TFP's volatility does."
    table = comparison("Numbers in the text of section 6", rows, printed, note)
    return dataclasses.replace(table, scores={**table.scores, "unskilled_hand_to_mouth": odds})
