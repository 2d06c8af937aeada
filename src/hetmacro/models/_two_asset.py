"""The two-asset model with TFP shocks (Ahn et al. 2017, section 4)."""

from dataclasses import dataclass
from types import SimpleNamespace

from hetmacro.core import Shock, parameter
from hetmacro.models._firms import Production, cobb_douglas
from hetmacro.models._two_asset_economy import TwoAssetEconomy


@dataclass(frozen=True)
class TwoAsset(TwoAssetEconomy):
    """Liquid bonds and illiquid capital, leptokurtic earnings risk, TFP shocks."""

    capital_share: float = parameter(0.4, "α", "(0, 1)")
    tfp_mean_reversion: float = parameter(0.25, "η, per quarter", "(0, inf)")
    tfp_volatility: float = parameter(0.007, "σ", "[0, inf)")

    def shocks(self) -> dict[str, Shock]:
        return {"tfp": Shock("Z", self.tfp_mean_reversion, self.tfp_volatility)}

    def production(self, x: SimpleNamespace) -> Production:
        return cobb_douglas(x.K, self.labor, self.capital_share, self.depreciation, x.Z)
