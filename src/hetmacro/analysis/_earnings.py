"""Simulated annual earnings and their moments (Ahn et al. 2017, Table 4)."""

from collections.abc import Iterator, Sequence

import numpy as np
from scipy import linalg, stats

from hetmacro.numerics import JumpDrift, stationary_probabilities
from hetmacro.typing import Array

STEPS_PER_YEAR = 52
STEP = 4 / STEPS_PER_YEAR


def annual_log_earnings(
    components: Sequence[JumpDrift], n_paths: int, n_years: int, seed: int, *, discretised: bool
) -> Array:
    """The log of each year's mean of exp(Σ z), from an ergodic start; (n_years, n_paths)."""
    rng = np.random.default_rng(seed)
    simulate = _chain_path if discretised else _continuous_path
    paths = [simulate(component, n_paths, rng) for component in components]
    earnings = np.zeros((n_years, n_paths))
    for step in range(n_years * STEPS_PER_YEAR):
        earnings[step // STEPS_PER_YEAR] += np.exp(sum(next(path) for path in paths))
    return np.log(earnings / STEPS_PER_YEAR)


def earnings_moments(log_earnings: Array, long_gap: int) -> dict[str, float]:
    """Moments of the level, of the one-year change and of the change over `long_gap` years."""
    short, long = log_earnings[1] - log_earnings[0], log_earnings[long_gap] - log_earnings[0]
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
    rate, decay = process.arrival_rate, process.mean_reversion
    z = rng.normal(0, process.jump_sd, n) * np.exp(-decay * rng.exponential(1 / rate, n))
    while True:
        yield z
        z = z * np.exp(-decay * STEP)
        ages = rng.exponential(1 / rate, n)
        jumped = np.flatnonzero(ages < STEP)
        z[jumped] = rng.normal(0, process.jump_sd, len(jumped)) * np.exp(-decay * ages[jumped])


def _chain_path(process: JumpDrift, n: int, rng: np.random.Generator) -> Iterator[Array]:
    nodes, generator = process.nodes, process.generator
    states = rng.choice(len(nodes), n, p=stationary_probabilities(generator))
    moves = linalg.expm(generator * STEP)
    np.fill_diagonal(moves, 0.0)
    thresholds = moves.cumsum(axis=1)
    while True:
        yield nodes[states]
        draws = rng.random(n)
        moved = np.flatnonzero(draws < thresholds[:, -1][states])
        states[moved] = (draws[moved, None] >= thresholds[states[moved]]).sum(axis=1)
