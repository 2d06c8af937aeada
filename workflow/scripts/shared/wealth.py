"""The moments of Table 6 in Ahn et al. (2017), and the model's unit in dollars."""

from hetmacro._types import Array
from hetmacro.analysis._inequality import mean
from hetmacro.models._two_asset_economy import TwoAssetEconomy

QUARTERLY_OUTPUT_IN_DOLLARS = 115_000 / 4
LABELS = {
    "illiquid_wealth": "Mean illiquid assets / annual GDP",
    "liquid_wealth": "Mean liquid assets / annual GDP",
    "poor_hand_to_mouth": "Share with b = 0 and a = 0",
    "wealthy_hand_to_mouth": "Share with b = 0 and a > 0",
    "borrowers": "Share with b < 0",
}


def wealth_moments(model: TwoAssetEconomy, g: Array, output: float) -> dict[str, float]:
    a, b = model.household.illiquid.levels, model.household.liquid.levels
    averaged = a / (4 * output), b / (4 * output), (b == 0) & (a == 0), (b == 0) & (a > 0), b < 0
    return {name: float(mean(x, g)) for name, x in zip(LABELS, averaged, strict=True)}
