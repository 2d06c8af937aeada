"""The stationary policy, rebuilt from its largest cosine coefficients alone."""

from types import SimpleNamespace

from hetmacro.exhibits._figures import Figure
from shared.policies import policy_panels


def run(compressed: SimpleNamespace) -> Figure:
    panels = policy_panels(compressed, "rebuilt", "Rebuilt")
    return Figure(panels, scores={"half_rebuilds_the_policy": compressed.share_to_rebuild})
