"""Histograms of households."""

import numpy as np

from hetmacro.exhibits import Series
from hetmacro.typing import Array


def histogram(values: Array, g: Array, edges: Array) -> Series:
    """The percent of households in each bin. The outer bins also hold what lies beyond them."""
    values = np.clip(np.broadcast_to(values, g.shape), edges[0], edges[-1])
    shares = np.histogram(values, edges, weights=100 * g)[0]
    return Series("Households", (edges[1:] + edges[:-1]) / 2, shares, "bars")


def spread_histogram(nodes: Array, masses: Array, edges: Array) -> Series:
    """The same for an uneven grid: each node's mass is spread out to the neighbouring midpoints."""
    cells = np.concatenate([nodes[:1], (nodes[1:] + nodes[:-1]) / 2, nodes[-1:]])
    below = np.interp(edges[1:-1], cells, np.append(0.0, masses.cumsum()))
    shares = 100 * np.diff(below, prepend=0.0, append=masses.sum())
    return Series("Households", (edges[1:] + edges[:-1]) / 2, shares, "bars")
