"""A linear solution as a sum of impulse responses (Boppart, Krusell and Mitman 2017, 1.2).

Two methods find those responses: small nonlinear transitions, and sequence-space Jacobians.
"""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import fft

from hetmacro.core import Solution
from hetmacro.discrete._aggregate_block import AggregateBlock
from hetmacro.discrete._fake_news import household_jacobians
from hetmacro.discrete._paths import DiscretePaths
from hetmacro.discrete._sequence_space import PathJacobian
from hetmacro.errors import InputError
from hetmacro.numerics import REAL, checked_number
from hetmacro.typing import Array

TOLERANCE = 1e-5
# Reported variables are differenced along a linear path, scaled down to this size of its shock.
STEP = 1e-6


@dataclass(frozen=True, eq=False, repr=False)
class MovingAverageSolution(Solution):
    """A `Solution` with y[t] = Σ_k responses[k] ε[t − k]. After the last date they are zero."""

    _terms: Array  # (dates, variables, shocks), per standard deviation and in reported units

    discrete_time = True

    def truncated(self, n_terms: int) -> "MovingAverageSolution":
        """Cut every response short, the shocks' own included.

        Args:
            n_terms: the number of quarters for which an impulse is felt.

        Returns:
            A solution whose responses are zero from then on.
        """
        terms = self._terms[: checked_number("n_terms", n_terms, "[1, inf)", whole=True)]
        diagnostics = self.diagnostics | {"dates": len(terms)}
        return dataclasses.replace(self, diagnostics=diagnostics, _terms=terms)

    def _responses(self, sizes: Array, times: Any) -> Array:
        ending_in_zeros = np.pad(self._terms @ sizes, ((0, 1), (0, 0)))
        return ending_in_zeros[np.minimum(times, len(self._terms))]

    def _path(self, rng: np.random.Generator, times: Any) -> Array:
        """The convolution of shocks and responses, by fast Fourier transforms."""
        draws = rng.standard_normal((times[-1], 1, len(self.shocks)))
        draws = np.pad(draws, ((1, 0), (0, 0), (0, 0)))  # Nothing hits at date 0.
        n = fft.next_fast_len(len(draws) + len(self._terms), real=True)
        spectrum = fft.rfft(draws, n, axis=0) * fft.rfft(self._terms, n, axis=0)
        return fft.irfft(spectrum.sum(axis=2), n, axis=0)[times]

    def _autocovariances(self) -> tuple[Array, Array]:
        covariance = np.einsum("tis,tjs->ij", self._terms, self._terms)
        lagged = np.einsum("tis,tjs->ij", self._terms[1:], self._terms[:-1])
        return covariance, lagged


def mit_shock(
    block: AggregateBlock,
    *,
    n_dates: int | None = None,
    size: float = 0.001,
    solver: str = "newton",
) -> MovingAverageSolution:
    """The nonlinear path after each shock of `size` standard deviations, as a derivative."""
    size = checked_number("size", size, REAL)
    if size == 0:
        raise InputError("size must not be zero")
    paths = DiscretePaths(block, n_dates, solver)
    terms = []
    notes = []
    for shock in block.layout.shocks.values():
        initial = paths.states | {shock.variable: size * shock.volatility}
        solved = paths.solve(initial, TOLERANCE, paths.dates[:-1])
        terms.append(_in_percent(block, solved.reported) / size)
        notes.append(solved.diagnostics)
    worst = {key: max(each[key] for each in notes) for key in notes[0]}
    return _solution(block, terms, {"method": "mit-shock", "shock_size": size, **worst})


def sequence_space(block: AggregateBlock, *, n_dates: int | None = None) -> MovingAverageSolution:
    """The exact linear responses, with nothing reduced."""
    paths = DiscretePaths(block, n_dates)
    households = household_jacobians(block, list(block.levels), paths.n_dates)
    jacobian = PathJacobian(block, paths.n_dates, households)
    jacobian.check_determinacy()
    aggregate = block.jacobian()
    n = block.n_endogenous
    g = block.steady.g if block.statistics else None  # Only statistics need the masses' path.

    def reported_along(deviations: Array) -> Array:
        return _in_percent(block, paths.evaluate(paths.at_rest() + deviations, g).reported)

    terms = []
    for column, shock in enumerate(block.layout.shocks.values(), start=n):
        decay = shock.persistence**paths.dates
        # How the shock's path upsets each equation while all else stays at rest
        residuals = aggregate[:n, :, column] @ [decay[:-1], decay[1:]]
        for row in range(n):
            if (row, column) in households:
                residuals[row] += households[row, column] @ decay
        deviations = np.zeros((len(block.levels), paths.n_dates + 1))
        deviations[column] = decay
        deviations[:n] = jacobian.solve(residuals)
        paths.warn_if_truncated(deviations * shock.volatility)
        difference = reported_along(STEP * deviations) - reported_along(-STEP * deviations)
        terms.append(shock.volatility * difference / (2 * STEP))
    return _solution(block, terms, {"method": "sequence-space"})


def _in_percent(block: AggregateBlock, levels: Array) -> Array:
    """Levels by (date, variable), in the units of `Solution.irf`."""
    pairs = zip(block.reported.values(), levels.T, strict=True)
    return np.column_stack([entry.in_percent(path) for entry, path in pairs])


def _solution(
    block: AggregateBlock, terms: Sequence[Array], notes: dict[str, Any]
) -> MovingAverageSolution:
    return MovingAverageSolution(
        steady=block.steady,
        diagnostics=notes | {"dates": len(terms[0]), "steady_state_residual": block.residual},
        layout=block.layout,
        reported=block.reported,
        _terms=np.stack(terms, axis=2),
    )
