"""The built-in models by name. Each is imported when it is asked for."""

import importlib
from typing import Any

from hetmacro.core import Model
from hetmacro.errors import unknown_name

MODELS = {
    "ks-continuous": ("hetmacro.models._ks_continuous", "KrusellSmith"),
    "two-asset": ("hetmacro.models._two_asset", "TwoAsset"),
    "two-asset-growth": ("hetmacro.models._two_asset_growth", "TwoAssetGrowth"),
    "two-asset-skills": ("hetmacro.models._two_asset_skills", "TwoAssetSkills"),
    "ks-discrete": ("hetmacro.models._ks_discrete", "DiscreteKrusellSmith"),
    "hank-two-asset": ("hetmacro.models._hank_two_asset", "TwoAssetHANK"),
    "bkm-ra": ("hetmacro.models._bkm_ra", "RealBusinessCycle"),
    "bkm-ha": ("hetmacro.models._bkm_ha", "IncompleteMarketsRBC"),
    "bbl-hank": ("hetmacro.models._bbl_hank", "MediumScaleHANK"),
    "bbl-rank": ("hetmacro.models._bbl_rank", "MediumScaleRANK"),
}


def model_named(name: str, /, **parameters: Any) -> Model:
    """The built-in model of this name, with some parameters changed."""
    if name not in MODELS:
        raise unknown_name("model", name, MODELS)
    module, title = MODELS[name]
    return getattr(importlib.import_module(module), title)().replace(**parameters)
