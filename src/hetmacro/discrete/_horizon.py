"""How many dates a path in discrete time needs, until its responses have died out."""

import math
import warnings

import numpy as np

from hetmacro.core import WARNING_LEVEL, memory_limit, typical_moves
from hetmacro.discrete._aggregate_block import AggregateBlock
from hetmacro.errors import TruncationWarning
from hetmacro.typing import Array

FIRST_DATES = 350
MAX_DATES = 2000
MAX_DATES_WITHOUT_HOUSEHOLDS = 20_000
MAX_DENSE_UNKNOWNS = 10_000
CHECKED_FROM = 0.9  # The last dates themselves are bent by the return to the steady state.
SLIGHT = 1e-3  # A response below this share of a typical one need not die out.


def remainders(block: AggregateBlock, responses: Array) -> Array:
    """The share of its peak that each response, by (date, variable), has left near the end."""
    peaks = np.abs(responses).max(axis=0)
    moving = peaks > SLIGHT * typical_moves(peaks, block.layout, block.reported)
    # Over several dates, lest a response be caught as it crosses zero
    last = int(CHECKED_FROM * len(responses))
    left = np.abs(responses[last : last + len(responses) // 20 + 1]).max(axis=0)
    return left / np.where(moving, peaks, np.inf)


def longer_horizon(block: AggregateBlock, n_dates: int, left: Array) -> int:
    """The dates after which a tail that has this much `left` will be gone, if so many fit."""
    if left.max() <= WARNING_LEVEL:
        return n_dates
    # Tails are geometric, but they start late and the last date bends them, so this aims beyond.
    growth = math.log(WARNING_LEVEL / 3) / math.log(min(left.max(), 0.9))
    wanted = min(round(n_dates * max(growth, 1.4)), _most_dates(block))
    return wanted if wanted > 1.1 * n_dates else n_dates


def warn_if_truncated(block: AggregateBlock, n_dates: int, left: Array) -> None:
    """Warn unless every response has died out."""
    if left.max() > WARNING_LEVEL:
        can_grow = 1.1 * n_dates < _most_dates(block)
        remedy = "leave out the option n_dates, or raise it" if can_grow else "more do not fit"
        warnings.warn(
            f"{list(block.reported)[left.argmax()]} still has {left.max():.0%} of its peak "
            f"response near the last of {n_dates} dates; {remedy}. A plain solve() has no last "
            "date.",
            TruncationWarning,
            stacklevel=4,
        )


def _most_dates(block: AggregateBlock) -> int:
    """The households' Jacobians are dense in each of their inputs, and take an array a date."""
    if block.slopes is None:
        return MAX_DATES_WITHOUT_HOUSEHOLDS
    endogenous = list(block.levels)[: block.n_endogenous]
    n_inputs = len({name for name, _ in block.slopes.to_scalars if name in endogenous})
    bytes_a_date = 8 * block.steady.g.size * (len(block.model.integrals) + 12)
    fitting = memory_limit() / 2 / bytes_a_date
    return int(min(MAX_DATES, MAX_DENSE_UNKNOWNS / max(n_inputs, 1), fitting))
