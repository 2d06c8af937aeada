"""The two-asset model with shocks to productivity growth (Ahn et al. 2017, section 5 and A.4)."""

import dataclasses
from dataclasses import dataclass
from types import SimpleNamespace

from hetmacro.core import parameter
from hetmacro.models._firms import Production, cobb_douglas
from hetmacro.models._two_asset import TwoAsset
from hetmacro.models._two_asset_economy import CLOSURES
from hetmacro.numerics import NON_NEGATIVE, POSITIVE


@dataclass(frozen=True)
class TwoAssetGrowth(TwoAsset):
    """The two-asset model with shocks to productivity growth, detrended.

    Y = K^α (Q N)^(1−α) and d log Q = Z dt. Quantities are divided by Q. The transfer, the borrowing
    limit and the floor of the transaction cost grow with it.
    """

    liquid_market: str = parameter("fixed-rate", "closure", CLOSURES)
    tfp_mean_reversion: float = parameter(1.265, "η of the growth rate, per quarter", POSITIVE)
    tfp_volatility: float = parameter(0.0282, "σ of the growth rate", NON_NEGATIVE)

    def production(self, x: SimpleNamespace) -> Production:
        """Cobb-Douglas production, divided by the level of productivity.

        Args:
            x: detrended capital K, and the growth rate Z of productivity.

        Returns:
            Detrended output and factor prices, with Z as the trend's growth.
        """
        detrended = cobb_douglas(x.K, self.labor, self.capital_share, self.depreciation)
        return dataclasses.replace(detrended, trend_growth=x.Z)
