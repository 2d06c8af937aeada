"""The aggregate conditions along whole paths of the scalars.

One call on arrays of dates is fast. Some code then means something else, as `np.sum` of a few
scalars does, or fails, as Python's `max` does. Such a model is evaluated one date at a time.
"""

from collections.abc import Callable

import numpy as np

from hetmacro.discrete._aggregate_block import AggregateBlock
from hetmacro.discrete._model import aggregate_equations
from hetmacro.errors import HetmacroError
from hetmacro.typing import Array

N_TRIAL_DATES = 13


def conditions_on_paths(block: AggregateBlock) -> Callable[[Array], Array]:
    """Maps paths by (scalar, T + 1 dates) to the residuals and then the outputs, by (row, T)."""

    def rows(x: Array, ahead: Array) -> list[Array]:
        now, then = (dict(zip(block.levels, each, strict=True)) for each in (x, ahead))
        residuals, outputs = aggregate_equations(block.model, now, then, block.steady)
        return [*residuals.values(), *outputs.values()]

    def at_once(paths: Array) -> Array:
        zeros = np.zeros(paths.shape[1] - 1)  # Adding these makes a path of a constant.
        found = [row + zeros for row in rows(paths[:, :-1], paths[:, 1:])]
        return np.reshape(found, (-1, len(zeros)))

    def date_by_date(paths: Array) -> Array:
        dates = range(paths.shape[1] - 1)
        return np.transpose([rows(paths[:, t], paths[:, t + 1]) for t in dates])

    rest = np.array(list(block.levels.values()))[:, None]
    shares = np.random.default_rng(0).uniform(-1e-3, 1e-3, (len(rest), N_TRIAL_DATES + 1))
    trial = rest + shares * block.sizes[:, None]
    try:
        with np.errstate(all="ignore"):
            expected = date_by_date(trial)
            gaps = np.abs(at_once(trial) - expected)
    except (ValueError, TypeError, IndexError, HetmacroError):
        return date_by_date
    allowed = 1e-7 * np.ptp(expected, axis=1) + 1e-13 * np.abs(expected).max(axis=1)
    return at_once if (gaps.max(axis=1) <= allowed).all() else date_by_date
