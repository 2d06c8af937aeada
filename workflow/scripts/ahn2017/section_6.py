"""The numbers in the text of section 6."""

import dataclasses
from types import SimpleNamespace

import numpy as np

from hetmacro.analysis._inequality import mean
from hetmacro.exhibits._tables import Table
from shared.comparison import comparison
from shared.responses import gap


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
    boom = skills.irf["capital"]
    impact = -skills.irf["unskilled"].loc[0]
    smaller = labor_share * impact  # the output effect of a labour-augmenting shock of that σ

    ours, theirs = (
        np.array([run.irf[shock]["C"].max() for shock in ("tfp", "unskilled")])
        for run in (skills, twin)
    )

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
            "Peak consumption over the representative agent's: % smaller under a neutral shock",
            100 * (1 - np.divide(*(ours / theirs))),
        ),
        "neutral_difference": (
            "The same for the difference of peaks",
            100 * (1 - np.divide(*(ours - theirs))),
        ),
        "capital_shock": (
            "Capital shock: dispersion of log consumption on impact, %",
            boom["consumption_dispersion"][0],
        ),
        "capital_shock_peak": ("The same at its highest", boom["consumption_dispersion"].max()),
    }
    note = "The smaller shock moves output as a labour-augmenting shock with TFP's volatility does."
    table = comparison("Numbers in the text of section 6", rows, printed, note)
    claims = {
        "unskilled_hand_to_mouth": odds,
        "dispersion_nearly_0.2": impact["income_dispersion"],
        "ratio_nearly_1": impact["income_90_10"],
        "boom_raises_consumption_inequality": boom["consumption_dispersion"][0],
        "boom_consumption_differs": gap(twin.irf["capital"], boom, "C"),
    }
    return dataclasses.replace(table, scores={**table.scores, **claims})
