"""A household with one asset, by finite differences.

Ahn et al. (2017), section 2.1. Arrays have the shape (income state, assets).
"""

from dataclasses import dataclass

from hetmacro.households._inputs import broadcastable, check_axis, with_shape
from hetmacro.households._utility import flow_utility, highest, positive_slopes, upwind_consumption
from hetmacro.numerics import POSITIVE, AssetGrid, Generator, checked_generator, checked_number
from hetmacro.typing import Array, Numeric


@dataclass(frozen=True)
class OneAssetChoices:
    """What a `OneAssetHousehold` does at every node of its grid.

    Attributes:
        consumption: c per quarter, of shape (income state, assets).
        utility: u(c), in the same shape. In units where c^(1−θ) is below 1e-6 at the highest
            income, it leaves out the constant −1/(1 − θ), which would swamp the rest.
        generator: the motion over the grid that saving and income risk imply.
    """

    consumption: Numeric
    utility: Numeric
    generator: Generator


@dataclass(frozen=True, eq=False)
class OneAssetHousehold:
    """A household in continuous time that saves in one asset against income risk.

    It does the maximisation inside the HJB equation (Ahn et al. 2017, eq. 2),

        ρ v(z, a) = max u(c) + v_a(z, a) (income(z, a) − c) + Σ_z′ λ(z, z′) v(z′, a).

    `solve_hjb` finds the v that satisfies it.

    Attributes:
        assets: the grid of a, with its default axes. The lowest node is the borrowing limit.
        switching: λ, of shape (J, J). Entry [i, j] is the rate per quarter at which income moves
            from state i to state j, and each row sums to zero.
        risk_aversion: θ of the CRRA utility function.

    Example:
        >>> import hetmacro as hm
        >>> grid = hm.AssetGrid([0, 1, 2])
        >>> household = hm.OneAssetHousehold(grid, [[-0.1, 0.1], [0.1, -0.1]], risk_aversion=1)
        >>> v = [[0, 1, 2], [5, 6, 7]]  # With v_a = 1, c = 1 wherever the grid's ends allow it.
        >>> household.choose(v, income=[[0.5], [2.0]]).consumption.tolist()
        [[0.5, 1.0, 1.0], [1.0, 1.0, 2.0]]
    """

    assets: AssetGrid
    switching: Array
    risk_aversion: float

    def __post_init__(self) -> None:
        check_axis("assets", self.assets, axis=1, ndim=2)
        risk_aversion = checked_number("risk_aversion", self.risk_aversion, POSITIVE)
        object.__setattr__(self, "risk_aversion", risk_aversion)
        object.__setattr__(self, "switching", checked_generator(self.switching))

    def choose(self, v: Numeric, income: Numeric) -> OneAssetChoices:
        """The best responses to a value function. A model's `conditions` may call this.

        Args:
            v: the value function, of shape (income state, assets).
            income: the flow from work and interest per quarter, which broadcasts against `v`.

        Returns:
            Consumption, its utility and the motion over the grid.
        """
        shape = (len(self.switching), len(self.assets.nodes))
        v = with_shape("v", v, shape)
        income = broadcastable("income", income, shape)
        top_income = highest(income)
        slopes = positive_slopes(v, self.assets, self.risk_aversion, top_income)
        consumption = upwind_consumption(slopes, income, self.assets, self.risk_aversion)
        generator = Generator(self.switching, (self.assets.move(income - consumption),))
        utility = flow_utility(consumption, self.risk_aversion, top_income)
        return OneAssetChoices(consumption, utility, generator)
