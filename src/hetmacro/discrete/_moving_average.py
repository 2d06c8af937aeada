"""A linear solution as a sum of impulse responses (Boppart, Krusell and Mitman 2017, 1.2)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import fft

from hetmacro._errors import InputError
from hetmacro._parameters import checked_number
from hetmacro._solution import Solution
from hetmacro._types import Array
from hetmacro.solvers._aggregate_block import AggregateBlock
from hetmacro.solvers._discrete_path import DiscretePaths, checked_dates
from hetmacro.solvers._sequence_space import PathJacobian, household_jacobians

TOLERANCE = 1e-5
# Reported variables are differenced along a linear path, scaled down to this size of its shock.
STEP = 1e-6


@dataclass(frozen=True, eq=False, repr=False)
class MovingAverageSolution(Solution):
    """y[t] = Σ_k responses[k] ε[t − k], with responses of zero after the last date."""

    _terms: Array  # (dates, reported, shocks), per standard deviation and in reported units

    def _responses(self, sizes: Array, times: Any) -> Array:
        return np.pad(self._terms @ sizes, ((0, 1), (0, 0)))[np.minimum(times, len(self._terms))]

    def _path(self, rng: np.random.Generator, times: Any) -> Array:
        draws = np.pad(
            rng.standard_normal((times[-1], 1, len(self.shocks))), ((1, 0), (0, 0), (0, 0))
        )
        n = fft.next_fast_len(len(draws) + len(self._terms), real=True)
        spectrum = fft.rfft(draws, n, axis=0) * fft.rfft(self._terms, n, axis=0)
        return fft.irfft(spectrum.sum(axis=2), n, axis=0)[times]

    def _autocovariances(self) -> tuple[Array, Array]:
        terms = self._terms
        return np.einsum("tis,tjs->ij", terms, terms), np.einsum(
            "tis,tjs->ij", terms[1:], terms[:-1]
        )


def from_transitions(
    block: AggregateBlock, n_dates: int | None, size: float, solver: str
) -> Solution:
    """The nonlinear path after each shock of `size` standard deviations, as a derivative."""
    if (size := checked_number("size", size, "(-inf, inf)")) == 0:
        raise InputError("size must not be zero")
    paths = DiscretePaths(block, n_dates, solver)
    terms, notes = [], []
    for shock in block.layout.shocks.values():
        initial = paths.states | {shock.variable: size * shock.volatility}
        levels, _, diagnostics = paths.solve(initial, TOLERANCE, paths.dates[:-1])
        terms.append(_in_reported_units(block, levels) / size)
        notes.append(diagnostics)
    worst = {key: max(each[key] for each in notes) for key in notes[0]}
    return _solution(block, terms, {"method": "mit-shock", "shock_size": size, **worst})


def from_jacobians(block: AggregateBlock, n_dates: int | None) -> Solution:
    """The exact linear responses, with nothing reduced."""
    T, names = checked_dates(n_dates), list(block.levels)
    households, paths = household_jacobians(block, names, T), DiscretePaths(block, T)
    jacobian, aggregate = PathJacobian(block, T, households), block.jacobian()
    jacobian.check_determinacy()
    n, terms = len(names) - len(block.layout.shocks), []
    for column, shock in enumerate(block.layout.shocks.values(), start=n):
        deviations = np.zeros((len(names), T + 1))
        deviations[column] = decay = shock.persistence**paths.dates
        direct = aggregate[:n, :, column] @ [decay[:-1], decay[1:]]
        for row in range(n):
            direct[row] += households[row, column] @ decay if (row, column) in households else 0
        deviations[:n] = paths.by_date(jacobian.solve(direct))
        paths.warn_if_truncated(deviations * shock.volatility)
        g = block.steady.g if block.statistics else None
        above, below = (
            _in_reported_units(block, paths.evaluate(paths.at_rest() + h * deviations, g)[1])
            for h in (STEP, -STEP)
        )
        terms.append(shock.volatility * (above - below) / (2 * STEP))
    return _solution(block, terms, {"method": "sequence-space"})


def _in_reported_units(block: AggregateBlock, levels: Array) -> Array:
    pairs = zip(block.reported.values(), levels.T, strict=True)
    return 100 * np.column_stack(
        [
            np.log(path / entry.level) if entry.in_logs else path - entry.level
            for entry, path in pairs
        ]
    )


def _solution(block: AggregateBlock, terms: Sequence[Array], notes: dict[str, Any]) -> Solution:
    notes |= {"dates": len(terms[0]), "steady_state_residual": block.residual}
    return MovingAverageSolution(
        block.steady, notes, block.layout, block.reported, True, np.stack(terms, axis=2)
    )
