"""What a model's `Motion` shows: lost households, permanent types, and grids that end too low."""

import numpy as np

from hetmacro.core import Model, remedy_for_top
from hetmacro.errors import DistributionError
from hetmacro.households import warn_if_piled_up
from hetmacro.numerics import AssetGrid, Motion, permanent_types
from hetmacro.typing import Array

TOLERANCE = 1e-8
SHORTEST_GRID = 5  # A shorter axis holds a discrete choice, such as renting or owning.


def check_motion(motion: Motion, when: str = "") -> None:
    """Raise unless the income chain and the lotteries hold probabilities that sum to one.

    `when` names the scalars' values in a message, if they are not the steady state's.
    """
    if not _is_standard(motion):
        return
    chain = motion.transition
    if not chain.min() >= -TOLERANCE:
        row, column = np.unravel_index(chain.argmin(), chain.shape)
        raise DistributionError(
            f"the income transition matrix has the entry {chain.min():.6g} at [{row}, {column}]"
            f"{when}; in discrete time it holds probabilities, not rates"
        )
    totals = chain.sum(axis=1)
    row = np.abs(totals - 1).argmax()
    if abs(totals[row] - 1) > TOLERANCE:
        transposed = np.allclose(chain.sum(axis=0), 1)
        remedy = "its columns do, so transpose it" if transposed else "divide it by its sum"
        raise DistributionError(
            f"row {row} of the income transition matrix sums to {totals[row]:.10g}{when}, and must "
            f"sum to one; {remedy}"
        )
    shares = np.array(np.broadcast_arrays(*(each.probability for each in motion.lotteries)))
    totals = np.ravel(shares.sum(axis=0))
    total = totals[np.abs(totals - 1).argmax()]
    if not (shares.min() >= -TOLERANCE and abs(total - 1) <= TOLERANCE):
        raise DistributionError(
            f"the lotteries' probabilities sum to {total:.10g}{when}, and the least is "
            f"{shares.min():.6g}; at each node they must be non-negative and sum to one"
        )


def types_of(motion: Motion) -> Array:
    """A row for each permanent type, which marks its states.

    The states are those of income. A middle axis on which no lottery moves anyone counts too, and
    varies fastest.
    """
    if not _is_standard(motion):
        return np.ones((1, 1))
    types = permanent_types(motion.transition)
    shape = motion.lotteries[0].inner[1].shape
    if len(shape) == 3 and all(lottery.outer is None for lottery in motion.lotteries):
        return np.kron(types, np.eye(shape[1]))
    return types


def warn_of_crowded_tops(model: Model, motion: Motion, g: Array) -> None:
    """Give a `GridWarning` for each of the lotteries' grids whose top holds households back."""
    grids = {}
    for lottery in getattr(motion, "lotteries", ()):
        if lottery.outer is not None:
            grids[1] = lottery.outer[0]
        grids[g.ndim - 1] = lottery.inner[0]
    for axis, nodes in grids.items():
        if len(nodes) >= SHORTEST_GRID:
            warn_if_piled_up(g, AssetGrid(nodes, axis, g.ndim), remedy_for_top(model, nodes[-1]))


def _is_standard(motion: Motion) -> bool:
    """A `forward` of the user's own may move households in ways that its parts do not show."""
    return type(motion).forward is Motion.forward
