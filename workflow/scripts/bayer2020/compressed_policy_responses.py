"""The policy on impact of a large TFP shock: the stationary one plus a compressed deviation."""

from bayer2020.compressions import Compressions
from hetmacro.exhibits import Figure
from shared.policies import policy_panel


def run(compressed: Compressions) -> Figure:
    panels = [
        policy_panel(compressed, case.count, "Shocked", case.policy) for case in compressed.cases
    ]
    return Figure(panels, note=f"On impact of a TFP shock of {compressed.shock:.0%}.")
