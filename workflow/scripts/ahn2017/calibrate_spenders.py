"""The share of spenders that gives a Campbell-Mankiw coefficient."""

from types import SimpleNamespace
from typing import Any

from hetmacro.numerics._roots import clear_market
from shared.growth import population


def run(twin: SimpleNamespace, target: float) -> dict[str, Any]:
    def excess(share: float) -> float:
        return (
            population(twin.model.replace(spender_share=share).solve())["campbell_mankiw"] - target
        )

    share = clear_market(
        excess, 0.5, 0.1, (0, 1), tolerance=1e-5, market="the Campbell-Mankiw target"
    )
    model = twin.model.replace(spender_share=share)
    return {"model": model, "solution": model.solve()}
