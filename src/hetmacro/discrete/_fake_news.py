"""How the households' integrals at each date respond to a scalar at each date.

This is the fake-news algorithm of Auclert, Bardóczy, Rognlie and Straub (2021): one pass backwards
for each scalar, and one pass of expectations for each integral.
"""

import numpy as np

from hetmacro.core import require_memory
from hetmacro.discrete._aggregate_block import AggregateBlock
from hetmacro.discrete._model import Choices
from hetmacro.typing import Array

# d integral[t] / d scalar[s], of shape (T, T + 1), by the positions of the integral and the scalar
HouseholdJacobians = dict[tuple[int, int], Array]


def household_jacobians(block: AggregateBlock, names: list[str], T: int) -> HouseholdJacobians:
    """The Jacobians over T dates, with respect to those of `names` that households respond to."""
    if block.households is None or not names:
        return {}
    stationary = block.households.choices
    n_news = T + 1  # Households in the last period look ahead to one more.
    n_nodes = block.steady.g.size
    require_memory(8 * n_nodes * n_news * (len(block.model.integrals) + 1), n_nodes)
    expectations = [_expectations(block, stationary, name, T) for name in block.model.integrals]

    jacobians = {}
    for name in names:
        news = _news(block, name, n_news)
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


def _news(block: AggregateBlock, name: str, n_news: int) -> tuple[Array, Array] | None:
    """How today's integrals and tomorrow's masses move with a scalar s periods ahead.

    The shapes are (n_news, integrals) and (n_news, nodes). None if households ignore that scalar.
    """
    slopes = block.slopes
    assert slopes is not None
    n_integrals = len(block.model.integrals)
    direct = {s: each for (scalar, s), each in slopes.to_scalars.items() if scalar == name}
    if not any(x.v.any() or x.g.any() or x.sums[:n_integrals].any() for x in direct.values()):
        return None
    on_integrals = np.empty((n_news, n_integrals))
    on_masses = np.empty((n_news, block.steady.g.size))
    v = np.zeros_like(block.steady.v)
    for s in range(n_news):
        v, g, sums = slopes.to_smooth_values(v)
        if s in direct:
            v, g, sums = v + direct[s].v, g + direct[s].g, sums + direct[s].sums
        on_integrals[s] = sums[:n_integrals]
        on_masses[s] = g.ravel()
    return on_integrals, on_masses
