"""Markov chains in discrete time that approximate the process y′ = ρ y + σ ε, with ε ~ N(0, 1).

y is usually the log of income. Its stationary standard deviation is σ/√(1 − ρ²).
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from scipy import special

from hetmacro.errors import InputError
from hetmacro.numerics._checks import NON_NEGATIVE, PERSISTENCE, POSITIVE, checked_number
from hetmacro.numerics._grids import float_array
from hetmacro.typing import Array

ROW_SUM_TOLERANCE = 1e-10
TAIL = 9.0  # A normal has no mass to speak of beyond this many standard deviations.
QUADRATURE_NODES = 200


@dataclass(frozen=True, eq=False)
class MarkovChain:
    """A Markov chain in discrete time, with J states.

    Its arrays are read-only copies, so one chain can be shared safely. Copy one to change it.

    Attributes:
        nodes: the value in each state, of shape (J,). For an income process it is log income.
        transition: entry [i, j] is the probability of moving from state i to state j, (J, J).

    Example:
        >>> import hetmacro as hm
        >>> chain = hm.households.MarkovChain([-1, 0], [[0.7, 0.3], [0.1, 0.9]])
        >>> chain.probabilities.round(6).tolist()
        [0.25, 0.75]
    """

    nodes: Array
    transition: Array

    def __post_init__(self) -> None:
        nodes = float_array("nodes", self.nodes)
        transition = float_array("transition", self.transition)
        if nodes.ndim != 1 or not nodes.size or not np.isfinite(nodes).all():
            raise InputError("a chain needs one or more finite nodes, on a single axis")
        if transition.shape != (len(nodes), len(nodes)):
            raise InputError(
                f"a chain with {len(nodes)} nodes needs a transition matrix of shape "
                f"{(len(nodes), len(nodes))}, not {transition.shape}"
            )
        row_sums = transition.sum(axis=1)
        if not (transition.min() >= 0 and np.abs(row_sums - 1).max() <= ROW_SUM_TOLERANCE):
            raise InputError(
                "transition probabilities must be non-negative, and each row must sum to one; "
                f"the rows' sums range from {row_sums.min():.12g} to {row_sums.max():.12g}"
            )
        object.__setattr__(self, "nodes", _read_only(nodes))
        object.__setattr__(self, "transition", _read_only(transition))

    @cached_property
    def probabilities(self) -> Array:
        """The stationary probability of each state, (J,). Every state must lead to every other."""
        return _read_only(_stationary_by_elimination(self.transition))


def rouwenhorst(n: int, persistence: float, volatility: float) -> MarkovChain:
    """Rouwenhorst's (1995) chain for y′ = ρ y + σ ε.

    The state counts the heads among n − 1 coins, each of which stays as it is with probability
    (1 + ρ)/2. The chain has the exact variance, autocorrelation and conditional means of the
    process at any n, which makes it the best choice for a persistent process.

    Args:
        n: the number of states, from 2 to 2,000.
        persistence: ρ, strictly between −1 and 1.
        volatility: σ, the standard deviation of the innovation.

    Returns:
        A chain whose nodes are evenly spaced, √(n − 1) stationary standard deviations either side
        of zero.

    Example:
        >>> import hetmacro as hm
        >>> chain = hm.households.rouwenhorst(2, persistence=0.8, volatility=0.3)
        >>> chain.nodes.round(6).tolist()
        [-0.5, 0.5]
        >>> chain.transition.round(6).tolist()
        [[0.9, 0.1], [0.1, 0.9]]
    """
    n = checked_number("n", n, "[2, 2000]", whole=True)
    persistence = checked_number("persistence", persistence, PERSISTENCE)
    volatility = checked_number("volatility", volatility, NON_NEGATIVE)

    stay = (1 + persistence) / 2
    from_heads = _heads_among(n - 1, np.array([1 - stay, stay]))
    from_tails = _heads_among(n - 1, np.array([stay, 1 - stay]))
    rows = [np.convolve(from_heads[heads], from_tails[n - 1 - heads]) for heads in range(n)]
    standardized_nodes = np.sqrt(n - 1) * np.linspace(-1, 1, n)
    return MarkovChain(_spread(persistence, volatility) * standardized_nodes, np.array(rows))


def tauchen(n: int, persistence: float, volatility: float, width: float = 3.0) -> MarkovChain:
    """Tauchen's (1986) chain for y′ = ρ y + σ ε.

    From node i, the chain moves to node j with the probability that ρ y_i + σ ε is nearer to y_j
    than to any other node. That is accurate only if the nodes are no more than about σ apart, so a
    persistent process needs many of them; `rouwenhorst` does not.

    Args:
        n: the number of states, from 2 to 2,000.
        persistence: ρ, strictly between −1 and 1.
        volatility: σ, the standard deviation of the innovation.
        width: the distance from zero to the last node, in stationary standard deviations.

    Returns:
        A chain whose nodes are evenly spaced.

    Example:
        >>> import hetmacro as hm
        >>> chain = hm.households.tauchen(3, persistence=0.6, volatility=0.8, width=2)
        >>> chain.nodes.round(6).tolist()
        [-2.0, 0.0, 2.0]
        >>> chain.transition[1].round(4).tolist()
        [0.1056, 0.7887, 0.1056]
    """
    n = checked_number("n", n, "[2, 2000]", whole=True)
    persistence = checked_number("persistence", persistence, PERSISTENCE)
    volatility = checked_number("volatility", volatility, NON_NEGATIVE)
    width = checked_number("width", width, POSITIVE)

    standardized_nodes = width * np.linspace(-1, 1, n)
    midpoints = (standardized_nodes[:-1] + standardized_nodes[1:]) / 2
    edges = np.concatenate([[-np.inf], midpoints, [np.inf]])
    # The ε that takes each node (row) to each edge (column).
    needed = (edges - persistence * standardized_nodes[:, None]) / np.sqrt(1 - persistence**2)
    # Φ rounds to one far above the mean, so cells there are measured from the upper tail.
    from_below = np.diff(special.ndtr(needed))
    from_above = np.abs(np.diff(special.ndtr(-needed)))
    transition = np.where(needed[:, :-1] > 0, from_above, from_below)
    return MarkovChain(_spread(persistence, volatility) * standardized_nodes, transition)


def equal_bins(
    n: int, persistence: float, volatility: float, log_variance: float = 0.0
) -> MarkovChain:
    """The chain of Adda and Cooper (2003) for y′ = ρ y + σ ε, whose states are equally likely.

    The stationary distribution of y is cut into n bins of equal mass. The chain moves between
    them with the probabilities that the process does. Averaging within bins loses some variance.

    Args:
        n: the number of states, from 2 to 300.
        persistence: ρ, strictly between −1 and 1.
        volatility: σ, the standard deviation of the innovation.
        log_variance: a shock to uncertainty. It multiplies the innovation's variance by
            exp(`log_variance`) in the transition matrix, and leaves the bins and nodes alone.

    Returns:
        A chain whose nodes are the means of y within the bins. Recent results are kept, so a
        model may ask for the same chain in every period.

    Example:
        >>> import hetmacro as hm
        >>> chain = hm.households.equal_bins(2, persistence=0.5, volatility=0.1)
        >>> chain.transition.round(4).tolist()
        [[0.6667, 0.3333], [0.3333, 0.6667]]
    """
    return _equal_bins(
        checked_number("n", n, "[2, 300]", whole=True),
        checked_number("persistence", persistence, PERSISTENCE),
        checked_number("volatility", volatility, NON_NEGATIVE),
        checked_number("log_variance", log_variance, "[-600, 600]"),
    )


@lru_cache(maxsize=16)
def _equal_bins(n: int, persistence: float, volatility: float, log_variance: float) -> MarkovChain:
    """`equal_bins` for checked arguments. y is in stationary standard deviations until the end."""
    edges = special.ndtri(np.linspace(0, 1, n + 1))
    means = -n * np.diff(np.exp(-(edges**2) / 2)) / np.sqrt(2 * np.pi)

    # Integrate over y within each bin, by Gauss-Legendre quadrature: y is (bin, point).
    finite_edges = np.clip(edges, -TAIL, TAIL)
    points, weights = _quadrature()
    y = finite_edges[:-1, None] + np.diff(finite_edges)[:, None] * (points + 1) / 2
    innovation_sd = np.sqrt((1 - persistence**2) * np.exp(log_variance))
    landing = np.diff(special.ndtr((edges - persistence * y[..., None]) / innovation_sd))
    flows = np.einsum("iq,iqj->ij", weights * np.exp(-(y**2) / 2), landing)
    transition = flows / flows.sum(axis=1, keepdims=True)
    return MarkovChain(_spread(persistence, volatility) * means, transition)


@lru_cache(maxsize=1)
def _quadrature() -> tuple[Array, Array]:
    """Gauss-Legendre points on [−1, 1], and their weights."""
    return special.roots_legendre(QUADRATURE_NODES)


def _spread(persistence: float, volatility: float) -> float:
    """The stationary standard deviation of the process."""
    return volatility / np.sqrt(1 - persistence**2)


def _heads_among(n_coins: int, one_coin: Array) -> list[Array]:
    """Entry k is the distribution of the number of heads among k coins, for k up to `n_coins`.

    `one_coin` holds the probabilities of tails and of heads.
    """
    distributions: list[Array] = [np.ones(1)]
    for _ in range(n_coins):
        distributions.append(np.convolve(distributions[-1], one_coin))
    return distributions


def _stationary_by_elimination(transition: Array) -> Array:
    """Stationary probabilities by the method of Grassmann, Taksar and Heyman (1985).

    It removes one state at a time and never subtracts, so it keeps its digits even if the chain
    hardly ever moves. Solving π P = π as a linear system does not.
    """
    chances = transition.copy()
    n = len(chances)
    leaving = np.ones(n)
    for last in range(n - 1, 0, -1):
        leaving[last] = chances[last, :last].sum()
        if leaving[last] == 0:
            raise InputError(
                f"the chain never gets from state {last} to a lower one, and its stationary "
                "probabilities need every state to lead to every other; for a very persistent "
                "process use more states, or rouwenhorst"
            )
        # A visit to the last state becomes a direct move to wherever that visit ends.
        exits = chances[last, :last] / leaving[last]
        chances[:last, :last] += np.outer(chances[:last, last], exits)

    # Put the states back one at a time, each with the mass that balances its flows in and out.
    probabilities = np.zeros(n)
    probabilities[0] = 1.0
    for state in range(1, n):
        probabilities[state] = probabilities[:state] @ chances[:state, state]
        probabilities[:state] *= leaving[state]
        probabilities /= probabilities.sum()
    return probabilities


def _read_only(entries: Array) -> Array:
    frozen = entries.copy()
    frozen.flags.writeable = False
    return frozen
