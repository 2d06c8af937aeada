"""The natural size of each scalar, in terms of which every step and tolerance is stated.

That makes no result depend on units. A quantity's size is its level. A rate or a shock may rest at
zero, so its size is the change that would rival the other terms of its equations.
"""

from collections.abc import Mapping

import numpy as np

from hetmacro.core._shock import Shock
from hetmacro.typing import Array

# Sizes between this and its inverse need no rescaling.
ORDINARY = 2.0**10


def natural_sizes(
    slopes: Array, levels: Mapping[str, float], known: Mapping[str, float], shocks: list[Shock]
) -> dict[str, float]:
    """The size of each scalar in `levels`, given those that are `known`.

    `slopes` has the absolute derivatives of the equations, by (equation, scalar).
    """
    names = list(levels)
    sizes = np.array([known.get(name) or np.nan for name in names])
    _infer_from_equations(sizes, slopes)
    for shock in shocks:
        position = names.index(shock.variable)
        if np.isnan(sizes[position]):
            sizes[position] = shock.volatility or 1.0
    _infer_from_equations(sizes, slopes)
    sizes = np.maximum(np.nan_to_num(sizes, nan=1.0), np.abs(list(levels.values())))
    return dict(zip(names, sizes.tolist(), strict=True))


def _infer_from_equations(sizes: Array, slopes: Array) -> None:
    """Fill in each NaN whose scalar shares an equation with one of known size."""
    for _ in sizes:
        unknown = np.flatnonzero(np.isnan(sizes))
        terms = slopes @ np.nan_to_num(sizes)
        for scalar in unknown:
            shared = (slopes[:, scalar] > 0) & (terms > 0)
            if shared.any():
                rivals = terms[shared] / slopes[shared, scalar]
                sizes[scalar] = np.quantile(rivals, 0.5, method="lower")
        if np.isnan(sizes[unknown]).all():
            return


def rescaling(sizes: Array) -> Array:
    """One for an ordinary size, and else the nearest power of two, which adds no rounding."""
    ordinary = (sizes > 1 / ORDINARY) & (sizes < ORDINARY)
    if np.all(ordinary):
        return np.ones(np.shape(sizes))
    sizes = np.where(sizes > 0, sizes, 1.0)
    return np.where(ordinary, 1.0, 2 ** np.round(np.log2(sizes)))
