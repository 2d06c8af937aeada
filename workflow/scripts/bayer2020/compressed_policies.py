"""The stationary policy, rebuilt from its largest cosine coefficients alone."""

from bayer2020.compressions import Compressions
from hetmacro.exhibits import Figure
from shared.policies import policy_panel


def run(compressed: Compressions) -> Figure:
    panels = [
        policy_panel(compressed, case.count, "Rebuilt", case.rebuilt) for case in compressed.cases
    ]
    return Figure(panels, scores={"half_rebuilds_the_policy": compressed.share_to_rebuild})
