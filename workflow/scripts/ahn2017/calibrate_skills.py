"""The technology that gives a labour share and a skill premium in general equilibrium."""

from typing import Any

from hetmacro.models._two_asset_skills import TwoAssetSkills


def run(model: dict[str, Any], targets: dict[str, Any]) -> dict[str, Any]:
    start = TwoAssetSkills(**model["parameters"])
    if not targets["calibrate"]:
        return {"model": start}
    return {"model": start.calibrated(targets["labor_share"], targets["skill_premium"])}
