"""Statistics of the distribution of wealth in the steady state of a two-asset model."""

from dataclasses import dataclass

from hetmacro.analysis import mean, top_share
from hetmacro.models import TwoAssetEconomy
from shared.wealth import QUARTERLY_OUTPUT_IN_DOLLARS, WealthMoments, wealth_moments
from stages.results import AtRest, Result

TWO_MILLION_DOLLARS = 2e6


@dataclass(frozen=True, kw_only=True)
class TwoAssetWealth(Result):
    """The distribution's statistics in section 4.2 of Ahn et al. (2017). Shares are fractions.

    Attributes:
        moments: The targeted moments of Table 6.
        hand_to_mouth: The share of households without liquid assets or debt.
        wealthy_among_hand_to_mouth: The share of those who hold illiquid assets.
        millionaires: The share of households with illiquid assets above $2 million.
        millionaires_from_next_node: The same without the lowest node above that amount, which shows
            how much the grid matters.
        top_share: The share of illiquid wealth that its top 10% hold.
    """

    moments: WealthMoments
    hand_to_mouth: float
    wealthy_among_hand_to_mouth: float
    millionaires: float
    millionaires_from_next_node: float
    top_share: float


def run(steady: AtRest[TwoAssetEconomy]) -> TwoAssetWealth:
    a = steady.model.household.illiquid.levels
    b = steady.model.household.liquid.levels
    g = steady.steady.g
    output = steady.steady.Y
    dollars = a / output * QUARTERLY_OUTPUT_IN_DOLLARS
    rich = dollars > TWO_MILLION_DOLLARS
    lowest_rich_node = dollars[rich].min(initial=dollars.max())
    return TwoAssetWealth(
        moments=wealth_moments(steady.model, g, output),
        hand_to_mouth=mean(b == 0, g),
        wealthy_among_hand_to_mouth=mean(a > 0, g * (b == 0)),
        millionaires=mean(rich, g),
        millionaires_from_next_node=mean(dollars > lowest_rich_node, g),
        top_share=top_share(a, g, 0.1),
    )
