"""A household with one asset, by finite differences.

Ahn et al. (2017), section 2.1. Arrays have the shape (income state, assets).
"""

from dataclasses import dataclass

import numpy as np

from hetmacro.errors import InputError
from hetmacro.households._utility import upwind_consumption, utility
from hetmacro.numerics import AssetGrid, Generator, checked_generator
from hetmacro.typing import Array, Numeric


@dataclass(frozen=True)
class OneAssetChoices:
    """Optimal flows at every node, and the motion over the grid that they imply."""

    consumption: Numeric
    utility: Numeric
    generator: Generator


@dataclass(frozen=True, eq=False)
class OneAssetHousehold:
    """The maximisation inside the HJB equation (2). The lowest node is the borrowing limit."""

    assets: AssetGrid
    switching: Array
    risk_aversion: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "switching", checked_generator(self.switching))

    def choose(self, v: Numeric, income: Numeric) -> OneAssetChoices:
        """Best responses to `v`, given `income` from work and interest at every node."""
        if np.shape(v) != (shape := (len(self.switching), len(self.assets.nodes))):
            raise InputError(f"v must have the shape {shape}, not {np.shape(v)}")
        slopes = self.assets.slopes(v)
        consumption = upwind_consumption(slopes, income, self.assets, self.risk_aversion)
        generator = Generator(self.switching, (self.assets.move(income - consumption),))
        return OneAssetChoices(consumption, utility(consumption, self.risk_aversion), generator)
