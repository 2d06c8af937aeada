"""The unreduced households' linear response to given paths of the scalars."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from hetmacro.discrete._household_slopes import HouseholdSlopes
from hetmacro.typing import Array


@dataclass(frozen=True, eq=False)
class HouseholdPaths:
    """Deviations from the steady state, over T dates.

    Attributes:
        values: v at the dates 0 to T − 1, flattened; (T, entries).
        masses: g at the dates 1 to T; (T, nodes).
        sums: the integrals and then the statistics at the dates 0 to T − 1; (T, sums).
    """

    values: Array
    masses: Array
    sums: Array


def households_along(
    slopes: HouseholdSlopes, paths: Mapping[str, Array], last_value: Array, grid: tuple[int, ...]
) -> HouseholdPaths:
    """One pass backwards from `last_value`, and one forwards from the stationary masses.

    `paths` has each scalar's deviations at the dates 0 to T, and `last_value` that of v at T.
    `grid` is the shape of the masses.
    """
    n_dates = len(next(iter(paths.values()))) - 1
    at_rest = slopes.to_smooth_values(0 * last_value)
    inputs = [paths[name][period : period + n_dates] for name, period in slopes.to_scalars]
    weights = np.reshape(inputs, (-1, n_dates)).T
    # The scalars' direct effects at each date, to which the passes add those of v and of g
    values, masses, sums = (
        weights @ np.reshape([each[part] for each in slopes.to_scalars.values()], (-1, zero.size))
        for part, zero in enumerate(at_rest)
    )

    v = last_value
    for t in reversed(range(n_dates)):
        response = slopes.to_smooth_values(v)
        values[t] += response.v.ravel()
        masses[t] += response.g.ravel()
        sums[t] += response.sums
        v = values[t].reshape(v.shape)

    for t in range(1, n_dates):
        arrivals, of_masses = slopes.to_masses(masses[t - 1].reshape(grid))
        masses[t] += arrivals.ravel()
        sums[t] += of_masses
    return HouseholdPaths(values, masses, sums)
