"""The built-in economies."""

from hetmacro.models._bkm_ha import IncompleteMarketsRBC
from hetmacro.models._bkm_ra import RealBusinessCycle
from hetmacro.models._hank_two_asset import TwoAssetHANK
from hetmacro.models._ks_continuous import KrusellSmith
from hetmacro.models._ks_discrete import DiscreteKrusellSmith
from hetmacro.models._representative_agent import RepresentativeAgent
from hetmacro.models._two_asset import TwoAsset
from hetmacro.models._two_asset_growth import TwoAssetGrowth
from hetmacro.models._two_asset_skills import TwoAssetSkills

__all__ = [
    "DiscreteKrusellSmith",
    "IncompleteMarketsRBC",
    "KrusellSmith",
    "RealBusinessCycle",
    "RepresentativeAgent",
    "TwoAsset",
    "TwoAssetGrowth",
    "TwoAssetHANK",
    "TwoAssetSkills",
]
