"""Asset grids that are dense near their lower end."""

import numpy as np

from hetmacro.typing import Array


def nested_log_grid(n: int, top: float, depth: int) -> Array:
    """n nodes on [0, top] that are evenly spaced after applying log(1 + x) `depth` times."""
    end = top
    for _ in range(depth):
        end = np.log1p(end)
    nodes = np.linspace(0, end, n)
    for _ in range(depth):
        nodes = np.expm1(nodes)
    return nodes
