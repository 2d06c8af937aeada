"""The two-asset model with TFP shocks (Ahn et al. 2017, section 4)."""

from dataclasses import dataclass
from types import SimpleNamespace

from hetmacro.core import Shock, parameter
from hetmacro.models._firms import Production, cobb_douglas
from hetmacro.models._two_asset_economy import TwoAssetEconomy
from hetmacro.numerics import NON_NEGATIVE, POSITIVE


@dataclass(frozen=True)
class TwoAsset(TwoAssetEconomy):
    """Liquid bonds and illiquid capital, leptokurtic earnings risk, TFP shocks.

    This is `two-asset`, the economy of Ahn et al. (2017), section 4. `TwoAssetEconomy` has its
    households and markets.

    Example:
        >>> import hetmacro as hm
        >>> hm.models.TwoAsset().n_nodes
        60000
    """

    capital_share: float = parameter(0.4, "α", "(0, 1)")
    tfp_mean_reversion: float = parameter(0.25, "η, per quarter", POSITIVE)
    tfp_volatility: float = parameter(0.007, "σ", NON_NEGATIVE)

    def shocks(self) -> dict[str, Shock]:
        return {"tfp": Shock("Z", self.tfp_mean_reversion, self.tfp_volatility)}

    def production(self, x: SimpleNamespace) -> Production:
        """Cobb-Douglas production, Y = e^Z K^α N^(1−α).

        Args:
            x: capital K and log TFP Z.

        Returns:
            Output and factor prices.
        """
        return cobb_douglas(x.K, self.labor, self.capital_share, self.depreciation, x.Z)
