"""Bases for a household block from its own responses, not from fixed functions.

v can move only along what news about prices does to it, one quarter further ahead at a time. Of g,
only what changes some future integral matters. Each sequence of such snapshots spans few
directions: a proper orthogonal decomposition finds them, in the norm that weights nodes by mass.
"""

from collections.abc import Callable

import numpy as np

from hetmacro.core import Bases
from hetmacro.discrete._aggregate_block import AggregateBlock
from hetmacro.discrete._copula import EMPTY
from hetmacro.discrete._model import Choices
from hetmacro.errors import ConvergenceError
from hetmacro.numerics import Basis, compressed_rows, independent, jacobian_of
from hetmacro.typing import Array

STEP = 1e-7
BATCH = 150
MAX_QUARTERS = 20_000


def snapshot_bases(block: AggregateBlock, choices: Choices, tolerance: float) -> Bases:
    """Directions whose singular value exceeds `tolerance`, where each first snapshot has norm 1."""
    root_masses = np.sqrt(block.steady.g + EMPTY)
    return Bases(
        value=_value_basis(block, choices, root_masses, tolerance),
        distribution=_distribution_basis(block, choices, root_masses, tolerance),
        method="snapshots",
    )


def _value_basis(
    block: AggregateBlock, choices: Choices, root_masses: Array, tolerance: float
) -> Basis:
    """A snapshot is a relative change in v, times the root of the masses."""
    v = block.steady.v
    levels = block.levels
    weights = root_masses / v

    def a_quarter_earlier(snapshot: Array) -> Array:
        change = snapshot.reshape(v.shape) / weights
        step = STEP / np.linalg.norm(snapshot)
        return (block.choose(v + step * change, levels, levels).v - choices.v) * weights / step

    news = []
    for name, level in levels.items():
        moved = levels | {name: level + STEP * max(abs(level), 1)}
        for x, ahead in ((moved, levels), (levels, moved)):
            news.append((block.choose(v, x, ahead).v - choices.v) * weights)
    rows = _spanned(news, a_quarter_earlier, tolerance)
    return Basis((rows / weights.ravel()).T, (rows * weights.ravel()).T, biorthogonal=True)


def _distribution_basis(
    block: AggregateBlock, choices: Choices, root_masses: Array, tolerance: float
) -> Basis:
    """A snapshot is an outcome's expectation some quarters ahead, times the root of the masses."""

    def snapshot_of(function: Array) -> Array:
        """Without its mean, since total mass never moves. A constant leaves nothing."""
        weighted = root_masses * function
        mean_part = root_masses * np.vdot(root_masses, weighted) / np.vdot(root_masses, root_masses)
        centred = weighted - mean_part
        varies = np.linalg.norm(centred) > 1e-12 * np.linalg.norm(weighted)
        return centred if varies else 0 * centred

    def a_quarter_further(snapshot: Array) -> Array:
        return snapshot_of(choices.motion.expect(snapshot.reshape(root_masses.shape) / root_masses))

    outcomes = [choices.outcomes[name] for name in block.model.integrals]
    first = [snapshot_of(each) for each in (*outcomes, *_statistics_slopes(block, choices))]
    rows = _spanned(first, a_quarter_further, tolerance)
    weights = root_masses.ravel()
    return Basis((rows * weights).T, (rows / weights).T, biorthogonal=True)


def _statistics_slopes(block: AggregateBlock, choices: Choices) -> list[Array]:
    """Each added statistic's derivative with respect to the masses, in their shape."""
    g = block.steady.g
    varying = independent({"g": g})["g"]
    seen = block.seen_by_statistics(choices, varying, block.levels, block.levels)
    slopes = (jacobian_of(statistic(seen), g.size) for statistic in block.statistics.values())
    return [slope.toarray().reshape(g.shape) for slope in slopes]


def _spanned(first: list[Array], advance: Callable[[Array], Array], tolerance: float) -> Array:
    """Orthonormal rows that span `first` and its images, until a batch of them adds nothing."""
    floor = tolerance / 10
    current = np.array([row.ravel() / np.linalg.norm(row) for row in first if row.any()])
    kept = current[:0]
    batch: list[Array] = []
    for _ in range(MAX_QUARTERS):
        current = compressed_rows(current, floor / 10)
        batch += list(current)
        if len(batch) >= BATCH or not len(current):
            units = kept / np.linalg.norm(kept, axis=1, keepdims=True)
            novelty = np.linalg.norm(current - current @ units.T @ units)
            kept = compressed_rows(np.vstack([kept, *batch]), floor)
            batch = []
            if novelty <= floor:
                return _leading_directions(kept, tolerance)
        current = np.array([advance(row).ravel() for row in current])
    raise ConvergenceError(
        f"the households' responses have not died out after {MAX_QUARTERS:,} quarters; use the "
        "method 'dct-copula'",
        float(np.linalg.norm(current)),
    )


def _leading_directions(rows: Array, tolerance: float) -> Array:
    """Of orthogonal rows in rising norm, those above `tolerance`, as unit rows in reverse."""
    norms = np.linalg.norm(rows, axis=1, keepdims=True)
    leading = (rows / norms)[norms[:, 0] > tolerance][::-1]
    return np.linalg.qr(leading.T)[0].T
