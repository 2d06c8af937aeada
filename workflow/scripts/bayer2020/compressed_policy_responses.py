"""The policy on impact of a large TFP shock: the stationary one plus a compressed deviation."""

from types import SimpleNamespace

from hetmacro.exhibits._figures import Figure
from shared.policies import policy_panels


def run(compressed: SimpleNamespace) -> Figure:
    note = f"On impact of a TFP shock of {compressed.shock:.0%}."
    return Figure(policy_panels(compressed, "policy", "Shocked"), note=note)
