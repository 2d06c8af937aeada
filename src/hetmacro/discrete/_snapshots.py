"""Bases for a discrete-time household block from its own responses, not from fixed functions.

v can move only along what news about prices does to it, one quarter further ahead at a time. Of g,
only what changes some future integral matters. Each sequence of such snapshots spans few
directions: a proper orthogonal decomposition finds them, in the norm that weights nodes by mass.
"""

from collections.abc import Callable
from types import SimpleNamespace

import numpy as np

from hetmacro._discrete_model import Choices
from hetmacro._errors import ConvergenceError
from hetmacro._types import Array
from hetmacro.numerics._autodiff import independent, jacobian_of
from hetmacro.reduction._copula import EMPTY
from hetmacro.reduction._projection import Basis, compressed_rows
from hetmacro.solvers._aggregate_block import AggregateBlock, aggregate_equations

STEP = 1e-7
BATCH = 150
MAX_QUARTERS = 20_000


def snapshot_bases(block: AggregateBlock, choices: Choices, tolerance: float) -> dict[str, Basis]:
    """Directions whose singular value exceeds `tolerance`, where each first snapshot has norm 1."""
    root = np.sqrt(block.steady.g + EMPTY)
    return {
        "v": _value_basis(block, choices, root, tolerance),
        "g": _distribution_basis(block, choices, root, tolerance),
    }


def _value_basis(block: AggregateBlock, choices: Choices, root: Array, tolerance: float) -> Basis:
    v, levels = block.steady.v, block.levels
    weights = root / v

    def earlier(row: Array) -> Array:
        change = row.reshape(v.shape) / weights
        step = STEP / np.linalg.norm(row)
        return (block.choose(v + step * change, levels, levels).v - choices.v) * weights / step

    news = []
    for name, level in levels.items():
        moved = levels | {name: level + STEP * max(abs(level), 1)}
        for periods in ((moved, levels), (levels, moved)):
            news.append((block.choose(v, *periods).v - choices.v) * weights)
    rows, flat = _spanned(news, earlier, tolerance), weights.ravel()
    return Basis(trial=(rows / flat).T, test=(rows * flat).T)


def _distribution_basis(
    block: AggregateBlock, choices: Choices, root: Array, tolerance: float
) -> Basis:
    def weighted(function: Array) -> Array:
        """Without its mean, since total mass never moves."""
        row = root * function
        row = row - root * np.vdot(root, row) / np.vdot(root, root)
        return row if np.linalg.norm(row) > 1e-12 * np.linalg.norm(root * function) else 0 * row

    def expected(row: Array) -> Array:
        return weighted(choices.motion.expect(row.reshape(root.shape) / root))

    outcomes = [choices.outcomes[name] for name in block.model.integrals]
    first = [weighted(each) for each in (*outcomes, *_statistics_slopes(block, choices))]
    rows, flat = _spanned(first, expected, tolerance), root.ravel()
    return Basis(trial=(rows * flat).T, test=(rows / flat).T)


def _statistics_slopes(block: AggregateBlock, choices: Choices) -> list[Array]:
    g, levels = block.steady.g, block.levels
    outputs = aggregate_equations(block.model, levels, levels, block.steady)[1]
    x = SimpleNamespace(
        **{**choices.outcomes, **levels, **outputs, "v": choices.v, **independent({"g": g})}
    )
    slopes = (jacobian_of(statistic(x), g.size) for statistic in block.statistics.values())
    return [slope.toarray().reshape(g.shape) for slope in slopes]


def _spanned(first: list[Array], advance: Callable[[Array], Array], tolerance: float) -> Array:
    """Orthonormal rows that span `first` and its images, until a batch of them adds nothing."""
    floor = tolerance / 10
    current = np.array([row.ravel() / np.linalg.norm(row) for row in first if row.any()])
    kept, batch = current[:0], []
    for _ in range(MAX_QUARTERS):
        current = compressed_rows(current, floor / 10)
        batch += list(current)
        if len(batch) >= BATCH or not len(current):
            units = kept / np.linalg.norm(kept, axis=1, keepdims=True)
            novelty = np.linalg.norm(current - current @ units.T @ units)
            kept, batch = compressed_rows(np.vstack([kept, *batch]), floor), []
            if novelty <= floor:
                norms = np.linalg.norm(kept, axis=1, keepdims=True)
                return np.linalg.qr((kept / norms)[norms[:, 0] > tolerance][::-1].T)[0].T
        current = np.array([advance(row).ravel() for row in current])
    raise ConvergenceError(
        f"the households' responses have not died out after {MAX_QUARTERS:,} quarters; use the "
        "method 'dct-copula'",
        float(np.linalg.norm(current)),
    )
