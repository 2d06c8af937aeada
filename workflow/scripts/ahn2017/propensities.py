"""Quarterly marginal propensities to consume at every node."""

from types import SimpleNamespace
from typing import Any

from hetmacro.analysis._mpc import mpc
from shared.wealth import QUARTERLY_OUTPUT_IN_DOLLARS


def run(steady: SimpleNamespace) -> dict[str, Any]:
    model, levels = steady.model, steady.steady
    generator = model.choose(levels.v, model.at_rest(levels.K), levels.rb).value_generator()
    propensity = mpc(levels.c, generator, model.household.liquid)
    dollar = levels.Y / QUARTERLY_OUTPUT_IN_DOLLARS
    return {"of_500": propensity(500 * dollar), "of_550": propensity(550 * dollar)}
