"""How the households' integrals at each date respond to a scalar at each date.

This is the fake-news algorithm of Auclert, Bardóczy, Rognlie and Straub (2021): one pass backwards
for each scalar, and one pass of expectations for each integral.
"""

import numpy as np

from hetmacro.core import require_memory
from hetmacro.discrete._aggregate_block import AggregateBlock
from hetmacro.discrete._model import Choices, integral
from hetmacro.typing import Array

STEP = 1e-7

# d integral[t] / d scalar[s], of shape (T, T + 1), by the positions of the integral and the scalar
HouseholdJacobians = dict[tuple[int, int], Array]


def household_jacobians(block: AggregateBlock, names: list[str], T: int) -> HouseholdJacobians:
    """The Jacobians over T dates, with respect to those of `names` that households respond to."""
    stationary = block.choices
    if stationary is None:
        return {}
    n_news = T + 1  # Households in the last period look ahead to one more.
    n_nodes = block.steady.g.size
    require_memory(8 * n_nodes * n_news * (len(block.model.integrals) + 1), n_nodes)
    expectations = [_expectations(block, stationary, name, T) for name in block.model.integrals]

    jacobians = {}
    for name in names:
        news = _news(block, stationary, name, n_news)
        if news is None:
            continue
        on_integrals, on_masses = news
        column = list(block.levels).index(name)
        for row, expected in enumerate(expectations):
            jacobian = np.vstack([on_integrals[:, row], expected @ on_masses.T])
            for t in range(1, n_news):  # News at date 0 that has come true adds up along diagonals.
                jacobian[t, 1:] += jacobian[t - 1, :-1]
            jacobians[row, column] = jacobian[:-1]
    return jacobians


def _expectations(block: AggregateBlock, stationary: Choices, name: str, T: int) -> Array:
    """From each node, the expected outcome t = 0, ..., T − 1 periods later; (T, nodes)."""
    expected = np.empty((T, *block.steady.g.shape))
    expected[0] = stationary.outcomes[name]
    for t in range(1, T):
        expected[t] = stationary.motion.expect(expected[t - 1])
    return expected.reshape(T, -1)


def _news(
    block: AggregateBlock, stationary: Choices, name: str, n_news: int
) -> tuple[Array, Array] | None:
    """How today's integrals and tomorrow's masses move with a scalar s periods ahead.

    The shapes are (n_news, integrals) and (n_news, nodes). None if households ignore that scalar.
    """
    v, g = block.steady.v, block.steady.g
    levels = block.levels
    integrals = block.model.integrals
    step = STEP * max(abs(levels[name]), 1)
    moved = levels | {name: levels[name] + step}
    arrivals = stationary.motion.forward(g)
    on_integrals = np.zeros((n_news, len(integrals)))
    on_masses = np.zeros((n_news, g.size))
    change = np.zeros_like(v)
    for s in range(n_news):
        x = moved if s == 0 else levels
        ahead = moved if s == 1 else levels
        choices = block.choose(v + change, x, ahead)
        change = choices.v - stationary.v
        for row, outcome in enumerate(integrals):
            difference = choices.outcomes[outcome] - stationary.outcomes[outcome]
            on_integrals[s, row] = integral(difference, g)
        on_masses[s] = (choices.motion.forward(g) - arrivals).ravel()
        if s == 1 and not (change.any() or on_integrals.any() or on_masses[:2].any()):
            return None
    on_masses /= step
    return on_integrals / step, on_masses
