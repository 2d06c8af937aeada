"""Bases for a household block from its own responses, not from fixed functions.

v can move only along what news about prices does to it, one quarter further ahead at a time. Of g,
only what changes some future integral matters. Each sequence of such snapshots spans few
directions: a proper orthogonal decomposition finds them, in the norm that weights nodes by mass.
"""

import contextlib
from collections.abc import Callable

import numpy as np

from hetmacro.core import Bases
from hetmacro.discrete._aggregate_block import AggregateBlock
from hetmacro.discrete._copula import EMPTY
from hetmacro.discrete._household_block import HouseholdBlock
from hetmacro.discrete._household_slopes import HouseholdSlopes
from hetmacro.discrete._linear_paths import HouseholdPaths
from hetmacro.errors import ConvergenceError, ModelError
from hetmacro.numerics import Basis, Coordinates, compressed_rows, independent, jacobian_of
from hetmacro.typing import Array

BATCH = 150
MAX_QUARTERS = 20_000


def snapshot_bases(block: AggregateBlock, tolerance: float) -> Bases:
    """Directions whose singular value exceeds `tolerance`, where each first snapshot has norm 1."""
    households, slopes = block.households, block.slopes
    assert households is not None
    assert slopes is not None
    value_weights, mass_weights = _weights(households)
    return Bases(
        value=_basis(_value_rows(slopes, value_weights, tolerance), value_weights),
        distribution=_basis(_distribution_rows(households, tolerance), mass_weights),
        method="snapshots",
    )


def enlarged(
    bases: Bases, households: HouseholdBlock, paths: HouseholdPaths, share: float
) -> Bases:
    """Snapshot bases that also span these paths, but for a `share` of what they missed of them."""
    value_weights, mass_weights = _weights(households)
    return Bases(
        value=_with_paths(bases.value, value_weights, paths.values, share),
        distribution=_with_paths(bases.distribution, mass_weights, paths.masses, share),
        method=bases.method,
    )


def _weights(households: HouseholdBlock) -> tuple[Array, Array]:
    """What changes in v and in g are multiplied by, to give the rows that are orthonormal."""
    root_masses = np.sqrt(households.steady.g + EMPTY)
    v = households.value_scale
    # v may stack several functions of the nodes, or live on a grid of its own.
    same_nodes = v.shape[-root_masses.ndim :] == root_masses.shape
    return (root_masses if same_nodes else v.size**-0.5) / v, 1 / root_masses


def _basis(rows: Array, weights: Array) -> Basis:
    return Basis((rows / weights.ravel()).T, (rows * weights.ravel()).T, biorthogonal=True)


def _with_paths(basis: Coordinates | None, weights: Array, paths: Array, share: float) -> Basis:
    assert isinstance(basis, Basis)
    rows = basis.trial.T * weights.ravel()
    snapshots = paths * weights.ravel()
    missed = snapshots - snapshots @ rows.T @ rows
    # The paths have about eight digits, and a direction made of noise would only add cost.
    floor = max(max(share, 1e-4) * np.linalg.norm(missed), 1e-7 * np.linalg.norm(snapshots))
    new = compressed_rows(missed, floor)[::-1]
    new = np.linalg.qr((new - new @ rows.T @ rows).T)[0].T
    return _basis(np.vstack([rows, new]), weights)


def _value_rows(slopes: HouseholdSlopes, weights: Array, tolerance: float) -> Array:
    """A snapshot is a relative change in v, times the root of the masses."""

    def a_quarter_earlier(snapshot: Array) -> Array:
        return slopes.to_smooth_values(snapshot.reshape(weights.shape) / weights).v * weights

    news: list[Array] = [each.v * weights for each in slopes.to_scalars.values()]
    return _spanned(news, a_quarter_earlier, tolerance)


def _distribution_rows(households: HouseholdBlock, tolerance: float) -> Array:
    """A snapshot is an outcome's expectation some quarters ahead, times the root of the masses."""
    choices = households.choices
    root_masses = np.sqrt(households.steady.g + EMPTY)
    constants = households.types * root_masses.ravel()
    constants /= np.linalg.norm(constants, axis=1, keepdims=True)

    def snapshot_of(function: Array) -> Array:
        """Without each type's mean, since its mass never moves. A constant leaves nothing."""
        weighted = (root_masses * function).ravel()
        centred = weighted - constants @ weighted @ constants
        varies = np.linalg.norm(centred) > 1e-12 * np.linalg.norm(weighted)
        return centred if varies else 0 * centred

    def a_quarter_further(snapshot: Array) -> Array:
        return snapshot_of(choices.motion.expect(snapshot.reshape(root_masses.shape) / root_masses))

    outcomes = [choices.outcomes[name] for name in households.model.integrals]
    first = [snapshot_of(each) for each in (*outcomes, *_statistics_slopes(households))]
    return _spanned(first, a_quarter_further, tolerance)


def _statistics_slopes(households: HouseholdBlock) -> list[Array]:
    """Each added statistic's derivative with respect to the masses, in their shape."""
    g = households.steady.g
    varying = independent({"g": g})["g"]
    levels = households.levels
    seen = households.seen_by_statistics(households.choices, varying, levels, levels)
    slopes = []
    for statistic in households.statistics.values():
        # One that cannot be differentiated is left to the check, and to `enlarged`.
        with contextlib.suppress(ModelError, TypeError, ValueError):
            slopes.append(jacobian_of(statistic(seen), g.size).toarray().reshape(g.shape))
    return slopes


def _spanned(first: list[Array], advance: Callable[[Array], Array], tolerance: float) -> Array:
    """Orthonormal rows that span `first` and its images, until a batch of them adds nothing."""
    floor = tolerance / 10
    current = np.array([row.ravel() / np.linalg.norm(row) for row in first if row.any()])
    if not len(current):
        raise ModelError(
            "no scalar moves the households' v, or no integral depends on their masses; check "
            "choose(), or use the method 'full'"
        )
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
