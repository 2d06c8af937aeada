"""The shocks that Bayer and Luetticke (2018) drew, from the generator in their code.

Their error tables are the outcome of one path, so only that path can reproduce them.
"""

from collections.abc import Iterator
from itertools import islice
from typing import Any

import numpy as np

from hetmacro._types import Array

MODULUS, MULTIPLIER = 2**31 - 1, 16807


def uniforms(seed: int) -> Iterator[float]:
    """Lehmer's generator, with the constants of Park and Miller."""
    while True:
        seed = seed * MULTIPLIER % MODULUS
        yield seed / MODULUS


def two_state_paths(seed: int, n_paths: int, periods: int, persistence: float) -> Any:
    """Zeros and ones by (path, period). Each path starts low, and they take draws in turn."""
    draws = np.fromiter(islice(uniforms(seed), n_paths * (periods - 1)), float).reshape(-1, n_paths)
    chance_of_low = np.array([1 + persistence, 1 - persistence]) / 2
    states = [np.zeros(n_paths, int)]
    for draw in draws:
        states.append((draw > chance_of_low[states[-1]]).astype(int))
    return np.transpose(states)


def two_state_innovations(states: Any, persistence: float) -> Array:
    """The draws, in standard deviations, with which an AR(1) process follows these states."""
    levels = (2 * states - 1) / np.sqrt(1 - persistence**2)
    return levels - persistence * np.append(0.0, levels[:-1])


def normal_innovations(seed: int, periods: int) -> Array:
    """None in the first period, and then one from each pair that the polar method accepts."""
    draws, stream = [0.0], uniforms(seed)
    while len(draws) < periods:
        first, second = 2 * next(stream) - 1, 2 * next(stream) - 1
        if (square := first**2 + second**2) <= 1:
            draws.append(first * np.sqrt(-2 * np.log(square) / square))
    return np.array(draws)
