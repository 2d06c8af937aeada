"""The technology that gives a labour share and a skill premium in general equilibrium."""

from dataclasses import dataclass

from hetmacro.models import TwoAssetSkills
from stages.results import Calibrated


@dataclass(frozen=True)
class SkillTargets:
    """The config's `ahn2017.skill_targets`. Unless `calibrate` is set, the model stays as it is."""

    calibrate: bool
    labor_share: float
    skill_premium: float


def run(model: TwoAssetSkills, targets: SkillTargets) -> Calibrated[TwoAssetSkills]:
    if not targets.calibrate:
        return Calibrated(model=model)
    return Calibrated(model=model.calibrated(targets.labor_share, targets.skill_premium))
