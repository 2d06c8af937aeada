"""Continuous-time Markov chains for idiosyncratic income."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from hetmacro.errors import InputError
from hetmacro.numerics._checks import NON_NEGATIVE, POSITIVE, checked_number
from hetmacro.numerics._grids import float_array
from hetmacro.numerics._types import permanent_types
from hetmacro.typing import Array


def checked_generator(rates: ArrayLike) -> Array:
    """`rates` as a (J, J) array, provided row i holds the rates at which state i is left."""
    generator = _square(rates)
    if not _are_rates(generator.tobytes(), len(generator)):
        raise InputError(
            "switching rates must be non-negative off the diagonal, and each row must sum to zero; "
            f"the rows sum to {generator.sum(axis=1).tolist()}"
        )
    return generator


@lru_cache(maxsize=16)
def _are_rates(entries: bytes, n_states: int) -> bool:
    """Cached, because a model's equations make a generator with the same rates at every call."""
    generator = np.frombuffer(entries).reshape(n_states, n_states)
    leaks = np.abs(generator.sum(axis=1)) > 1e-12 * np.abs(generator).max()
    off_diagonal = generator[~np.eye(n_states, dtype=bool)]
    return bool(not leaks.any() and (off_diagonal >= 0).all())


def stationary_probabilities(generator: Array) -> Array:
    """The long-run share of time that a continuous-time chain spends in each state.

    For a chain in discrete time with the transition matrix P, pass P − I, or use `MarkovChain`.

    Args:
        generator: the switching rates Q, of shape (J, J). Each row sums to zero, and every state
            must lead to every other.

    Returns:
        The π with π Q = 0 and Σ π = 1, of shape (J,).

    Example:
        >>> import hetmacro as hm
        >>> hm.households.stationary_probabilities([[-0.3, 0.3], [0.1, -0.1]]).round(6).tolist()
        [0.25, 0.75]
    """
    generator = _square(generator)
    # This allows more than `checked_generator`, since P − I has the rounding errors of P.
    row_sums = generator.sum(axis=1)
    if not np.abs(row_sums).max() <= 1e-9 * max(np.abs(generator).max(), 1.0):
        raise InputError(
            f"each row of a generator must sum to zero, not {row_sums.tolist()}; "
            "from a transition matrix, subtract the identity"
        )
    try:
        # Adding Σ π = 1 to each equation of π Q = 0 makes the system regular.
        return np.linalg.solve(generator.T + 1.0, np.ones(len(generator)))
    except np.linalg.LinAlgError:
        raise InputError(
            "the chain has several stationary distributions; every state must lead to every other"
        ) from None


def long_run_shares(generator: Array, start: Array) -> Array:
    """Where a continuous-time chain ends up from the masses `start`, whatever its types."""
    types = [np.flatnonzero(members) for members in permanent_types(generator)]
    passing = np.ones(len(generator), dtype=bool)
    passing[np.concatenate(types)] = False
    time_spent = np.linalg.solve(-generator[np.ix_(passing, passing)].T, start[passing])
    arrived = start + time_spent @ generator[passing]
    shares = np.zeros(len(generator))
    for states in types:
        within = stationary_probabilities(generator[np.ix_(states, states)])
        shares[states] = arrived[states].sum() * within
    return shares


def kronecker_sum(first: Array, second: Array) -> Array:
    """Combine two independent continuous-time chains into one.

    Args:
        first: one chain's switching rates, of shape (I, I).
        second: the other's, (J, J).

    Returns:
        The joint chain's rates, (I J, I J). The pair of states (i, j) is state i J + j.

    Example:
        >>> import hetmacro as hm
        >>> hm.households.kronecker_sum([[-1, 1], [2, -2]], [[-3, 3], [4, -4]])[0].tolist()
        [-4.0, 3.0, 1.0, 0.0]
    """
    first = checked_generator(first)
    second = checked_generator(second)
    return np.kron(first, np.eye(len(second))) + np.kron(np.eye(len(first)), second)


def _square(rates: ArrayLike) -> Array:
    matrix = float_array("switching rates", rates)
    if matrix.ndim != 2 or not 0 < len(matrix) == matrix.shape[1]:
        raise InputError(f"switching rates must be a square matrix, not of shape {matrix.shape}")
    return matrix


@dataclass(frozen=True)
class JumpDrift:
    """A component of log earnings that jumps now and then, and a chain that approximates it.

    The process is dz = −β z dt + dJ (Ahn et al. 2017, eq. 38): z decays towards zero, and at the
    rate λ it is drawn anew from N(0, σ²). Rare, large jumps give earnings growth its fat tails.

    Attributes:
        arrival_rate: λ, per quarter.
        mean_reversion: β, per quarter.
        jump_sd: σ.
        n_nodes: the number of the chain's states, two or more.
        width: its last node. The first is the negative of that.
        curvature: 1 spaces the nodes evenly, and a larger one crowds them towards zero.

    Example:
        >>> import hetmacro as hm
        >>> process = hm.households.JumpDrift(0.08, 0.76, 1.7, n_nodes=5, width=4, curvature=2)
        >>> process.nodes.tolist()
        [-4.0, -1.0, 0.0, 1.0, 4.0]
    """

    arrival_rate: float
    mean_reversion: float
    jump_sd: float
    n_nodes: int
    width: float
    curvature: float

    def __post_init__(self) -> None:
        ranges = {
            "arrival_rate": NON_NEGATIVE,
            "mean_reversion": NON_NEGATIVE,
            "jump_sd": POSITIVE,
            "n_nodes": "[2, inf)",
            "width": POSITIVE,
            "curvature": POSITIVE,
        }
        for name, allowed in ranges.items():
            number = checked_number(name, getattr(self, name), allowed, whole=name == "n_nodes")
            object.__setattr__(self, name, number)

    @property
    def nodes(self) -> Array:
        """z in each state: width × sign(u) |u|^curvature, for u evenly spaced on [−1, 1]."""
        u = (2 * np.arange(self.n_nodes) - (self.n_nodes - 1)) / (self.n_nodes - 1)
        return self.width * np.sign(u) * np.abs(u) ** self.curvature

    @property
    def generator(self) -> Array:
        """The chain's switching rates, of shape (n_nodes, n_nodes).

        A jump lands on the nearest node, and the decay is a step of one node towards zero.
        """
        z = self.nodes
        edges = np.concatenate([[-np.inf], (z[1:] + z[:-1]) / 2, [np.inf]])
        landing = np.diff(special.ndtr(edges / self.jump_sd))
        rates = np.tile(self.arrival_rate * landing, (len(z), 1))
        for node in np.flatnonzero(z):
            inward = node - int(np.sign(z[node]))
            rates[node, inward] += self.mean_reversion * abs(z[node] / (z[node] - z[inward]))
        return rates - np.diag(rates.sum(axis=1))
