"""Simulated annual earnings and their moments (Ahn et al. 2017, Table 4)."""

from collections.abc import Iterator, Sequence

import numpy as np
from scipy import linalg, stats

from hetmacro.numerics import JumpDrift, checked_number, seeded, stationary_probabilities
from hetmacro.typing import Array

STEPS_PER_YEAR = 52
STEP = 4 / STEPS_PER_YEAR


def annual_log_earnings(
    components: Sequence[JumpDrift], n_paths: int, n_years: int, seed: int, *, discretised: bool
) -> Array:
    """Simulate workers' earnings week by week, from the stationary distribution.

    Args:
        components: independent processes z, whose sum is log earnings.
        n_paths: the number of workers.
        n_years: the length of each path.
        seed: of the random numbers.
        discretised: simulate each component's Markov chain, or else the process itself.

    Returns:
        The log of each year's mean of exp(Σ z), of shape (n_years, n_paths).
    """
    n_paths = checked_number("n_paths", n_paths, "[1, inf)", whole=True)
    n_years = checked_number("n_years", n_years, "[1, inf)", whole=True)
    rng = seeded(seed)
    simulate = _chain_path if discretised else _continuous_path
    paths = [simulate(component, n_paths, rng) for component in components]
    earnings = np.zeros((n_years, n_paths))
    for step in range(n_years * STEPS_PER_YEAR):
        earnings[step // STEPS_PER_YEAR] += np.exp(sum(next(path) for path in paths))
    return np.log(earnings / STEPS_PER_YEAR)


def earnings_moments(log_earnings: Array, long_gap: int) -> dict[str, float]:
    """The moments of earnings in Table 4 of Ahn et al. (2017).

    Args:
        log_earnings: by (year, worker), as from `annual_log_earnings`.
        long_gap: the years between the two ends of the "5yr" change.

    Returns:
        The variance of the level; the variance and the kurtosis of the one-year and of the long
        change; and the shares of one-year changes below 10, 20 and 50 log points.
    """
    long_gap = checked_number("long_gap", long_gap, f"[1, {len(log_earnings)})", whole=True)
    short = log_earnings[1] - log_earnings[0]
    long = log_earnings[long_gap] - log_earnings[0]
    moments = {
        "variance": log_earnings[0].var(),
        "variance_1yr": short.var(),
        "variance_5yr": long.var(),
        "kurtosis_1yr": stats.kurtosis(short, fisher=False),
        "kurtosis_5yr": stats.kurtosis(long, fisher=False),
        **{f"change_below_{bound}": np.mean(np.abs(short) < bound / 100) for bound in (10, 20, 50)},
    }
    return {name: float(moment) for name, moment in moments.items()}


def _continuous_path(process: JumpDrift, n: int, rng: np.random.Generator) -> Iterator[Array]:
    """Eq. (38), exactly: z is its last draw, decayed since it arrived."""
    rate = process.arrival_rate
    decay = process.mean_reversion
    z = rng.normal(0, process.jump_sd, n) * np.exp(-decay * rng.exponential(1 / rate, n))
    while True:
        yield z
        z = z * np.exp(-decay * STEP)
        ages = rng.exponential(1 / rate, n)
        jumped = np.flatnonzero(ages < STEP)
        z[jumped] = rng.normal(0, process.jump_sd, len(jumped)) * np.exp(-decay * ages[jumped])


def _chain_path(process: JumpDrift, n: int, rng: np.random.Generator) -> Iterator[Array]:
    """The Markov chain, by its exact probabilities of a move within a step."""
    nodes = process.nodes
    generator = process.generator
    states = rng.choice(len(nodes), n, p=stationary_probabilities(generator))
    moves = linalg.expm(generator * STEP)
    np.fill_diagonal(moves, 0.0)
    thresholds = moves.cumsum(axis=1)
    while True:
        yield nodes[states]
        draws = rng.random(n)
        moved = np.flatnonzero(draws < thresholds[:, -1][states])
        states[moved] = (draws[moved, None] >= thresholds[states[moved]]).sum(axis=1)
