"""Asset grids that are dense near their lower end, where decision rules bend most."""

import numpy as np
from numpy.typing import ArrayLike

from hetmacro.errors import InputError
from hetmacro.numerics._checks import NON_NEGATIVE, POSITIVE, REAL, checked_number
from hetmacro.typing import Array


def power_grid(n: int, low: float, high: float, power: float) -> Array:
    """The nodes low + (high − low) u^power, for u evenly spaced on [0, 1].

    Args:
        n: the number of nodes, two or more.
        low: the first node, such as a borrowing limit.
        high: the last node.
        power: 1 spaces the nodes evenly, and a larger one crowds them towards `low`.

    Returns:
        The increasing nodes, of shape (n,).

    Example:
        >>> import hetmacro as hm
        >>> hm.households.power_grid(5, -1, 15, power=2).tolist()
        [-1.0, 0.0, 3.0, 8.0, 15.0]
    """
    n = checked_number("n", n, "[2, inf)", whole=True)
    low = checked_number("low", low, REAL)
    high = checked_number("high", high, REAL)
    power = checked_number("power", power, POSITIVE)
    if high <= low:
        raise InputError(f"high must exceed low, but the grid runs from {low:g} to {high:g}")
    nodes = low + (high - low) * np.linspace(0, 1, n) ** power
    nodes[-1] = high  # The sum may miss it by rounding.
    if not (np.diff(nodes) > 0).all():
        raise InputError(
            f"a power of {power:g} crowds the {n} nodes so much that some coincide; "
            "use a power nearer to 1, or fewer nodes"
        )
    return nodes


def nested_log_grid(n: int, top: float, depth: int) -> Array:
    """Nodes on [0, top] that are evenly spaced after log(1 + x) is applied `depth` times.

    Subtract a borrowing limit from the result to get a grid that allows debt.

    Args:
        n: the number of nodes, two or more.
        top: the last node, up to rounding.
        depth: 0 spaces the nodes evenly, and each further one crowds them more towards zero.

    Returns:
        The increasing nodes, of shape (n,).

    Example:
        >>> import hetmacro as hm
        >>> hm.households.nested_log_grid(4, 999, depth=1).round(6).tolist()
        [0.0, 9.0, 99.0, 999.0]
    """
    n = checked_number("n", n, "[2, inf)", whole=True)
    end = checked_number("top", top, POSITIVE)
    depth = checked_number("depth", depth, NON_NEGATIVE, whole=True)
    for _ in range(depth):
        end = np.log1p(end)
    nodes = np.linspace(0, end, n)
    for _ in range(depth):
        nodes = np.expm1(nodes)
    return nodes


def float_array(name: str, entries: ArrayLike) -> Array:
    """`entries` as an array of floats. One that is such an array already is not copied."""
    try:
        return np.asarray(entries, dtype=float)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must be an array of numbers: {error}") from None


def checked_grid(name: str, nodes: ArrayLike) -> Array:
    """`nodes` as an array of floats, provided that they are finite and increase strictly."""
    grid = float_array(name, nodes)
    if grid.ndim != 1 or len(grid) < 2 or not _increases(grid):
        raise InputError(
            f"{name} needs two or more nodes that increase strictly, finite and on a single axis"
        )
    return grid


def _increases(grid: Array) -> bool:
    """Whether the nodes are finite and in order. It runs once in each household's step."""
    n_rises = np.count_nonzero(grid[1:] > grid[:-1])
    return bool(n_rises == len(grid) - 1 and grid[0] > -np.inf and grid[-1] < np.inf)
