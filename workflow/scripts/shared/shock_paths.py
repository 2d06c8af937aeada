"""The shocks that Bayer and Luetticke (2018) drew, from the generator in their code.

Their error tables are the outcome of one path, so only that path can reproduce them.
"""

from collections.abc import Iterator
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from hetmacro.typing import Array

MODULUS = 2**31 - 1
MULTIPLIER = 16807


def uniforms(seed: int) -> Iterator[float]:
    """Uniform draws from Lehmer's generator, with the constants of Park and Miller."""
    while True:
        seed = seed * MULTIPLIER % MODULUS
        yield seed / MODULUS


def two_state_paths(seed: int, n_paths: int, periods: int, persistence: float) -> NDArray[np.int_]:
    """Paths of a symmetric two-state Markov chain, of shape (n_paths, periods).

    Zero is the low state, in which every path starts. The paths take their draws in turn.
    """
    n_draws = n_paths * (periods - 1)
    draws = np.fromiter(islice(uniforms(seed), n_draws), float).reshape(-1, n_paths)
    chance_of_low = np.array([1 + persistence, 1 - persistence]) / 2
    states = [np.zeros(n_paths, int)]
    for draw in draws:
        states.append((draw > chance_of_low[states[-1]]).astype(int))
    return np.transpose(states)


def two_state_innovations(states: NDArray[np.int_], persistence: float) -> Array:
    """The draws, in standard deviations, with which an AR(1) process follows these states."""
    levels = (2 * states - 1) / np.sqrt(1 - persistence**2)
    return levels - persistence * np.append(0.0, levels[:-1])


def normal_innovations(seed: int, periods: int) -> Array:
    """Standard normal draws by Marsaglia's polar method, after a zero in the first period.

    As in the authors' code, each accepted pair of uniforms gives only one draw.
    """
    stream = uniforms(seed)
    draws = [0.0]
    while len(draws) < periods:
        first = 2 * next(stream) - 1
        second = 2 * next(stream) - 1
        square = first**2 + second**2
        if square <= 1:
            draws.append(first * np.sqrt(-2 * np.log(square) / square))
    return np.array(draws)
