"""The Jacobian of a discrete-time model's equations over whole paths of its scalars.

The households' part comes from the fake-news algorithm of Auclert, Bardóczy, Rognlie and Straub
(2021): one pass backwards for each input, and one of expectations for each integral.
"""

from typing import Any

import numpy as np
from scipy import linalg, sparse
from scipy.sparse import linalg as sparse_linalg

from hetmacro._discrete_model import Choices
from hetmacro._errors import DeterminacyError
from hetmacro._memory import require_memory
from hetmacro._types import Array, Matrix
from hetmacro.solvers._aggregate_block import AggregateBlock, integral

STEP = 1e-7
N_FREQUENCIES = 4096

# d integral[t] / d scalar[s], of shape (T, T + 1), by the positions of the integral and the scalar
HouseholdJacobians = dict[tuple[int, int], Array]


def household_jacobians(block: AggregateBlock, names: list[str], T: int) -> HouseholdJacobians:
    """With respect to those of `names` that the households' choices depend on."""
    if (stationary := block.choices) is None:
        return {}
    g, integrals = block.steady.g, block.model.integrals
    T += 1  # Households in the last period look ahead to one more.
    require_memory(g.size, 8 * T * (len(integrals) + 1))
    expectations = np.empty((len(integrals), T - 1, *g.shape))
    for name, expected in zip(integrals, expectations, strict=True):
        expected[0] = stationary.outcomes[name]
        for t in range(1, T - 1):
            expected[t] = stationary.motion.expect(expected[t - 1])

    jacobians = {}
    for name in names:
        if (news := _news(block, stationary, name, T)) is None:
            continue
        impacts, distributions = news
        for row, expected in enumerate(expectations):
            jacobian = np.vstack([impacts[:, row], expected.reshape(T - 1, -1) @ distributions.T])
            for t in range(1, T):  # News at date 0 that has come true adds up along the diagonals.
                jacobian[t, 1:] += jacobian[t - 1, :-1]
            jacobians[row, list(block.levels).index(name)] = jacobian[:-1]
    return jacobians


def _news(
    block: AggregateBlock, stationary: Choices, name: str, T: int
) -> tuple[Array, Array] | None:
    """How today's integrals and tomorrow's masses move with this scalar s periods ahead."""
    v, g, levels = block.steady.v, block.steady.g, block.levels
    step = STEP * max(abs(levels[name]), 1)
    moved = levels | {name: levels[name] + step}
    outcomes, arrivals = stationary.outcomes, stationary.motion.forward(g)
    impacts, distributions = np.zeros((T, len(block.model.integrals))), np.zeros((T, g.size))
    change = np.zeros_like(v)
    for s in range(T):
        choices = block.choose(v + change, moved if s == 0 else levels, moved if s == 1 else levels)
        change = choices.v - stationary.v
        impacts[s] = [integral(choices.outcomes[x] - outcomes[x], g) for x in block.model.integrals]
        distributions[s] = (choices.motion.forward(g) - arrivals).ravel()
        if s == 1 and not (change.any() or impacts.any() or distributions[:2].any()):
            return None
    distributions /= step
    return impacts / step, distributions


class PathJacobian:
    """The derivative of every endogenous scalar's equation at dates 0, ..., T − 1, factorised.

    Its unknowns are the scalars at those dates, and a predetermined one a date later. Without
    `households` it takes the integrals as given.
    """

    def __init__(self, block: AggregateBlock, T: int, households: HouseholdJacobians) -> None:
        n = len(block.levels) - len(block.layout.shocks)
        self._late = np.arange(n) >= n - len(block.model.predetermined)
        self._periods = block.jacobian()[:n, :, :n].copy()
        for row in range(len(block.model.integrals)):
            self._periods[row, 0, row] = -1.0
        self._households = {
            (row, column): J[:, 1:] if self._late[column] else J[:, :-1]
            for (row, column), J in households.items()
            if column < n
        }
        matrix = sum(
            sparse.kron(
                self._periods[:, period] * (self._late == late),
                sparse.eye_array(T, k=period - late),
                "csr",
            )
            for period in (0, 1)
            for late in (0, 1)
        )
        # Only the households' inputs have dense columns, so the other scalars are eliminated first.
        inputs = np.isin(np.arange(n), [column for _, column in self._households])
        try:
            self._factorise(matrix, inputs, T)
        except RuntimeError:
            self._factorise(matrix, np.ones(n, dtype=bool), T)

    def solve(self, residuals: Array) -> Array:
        """The Newton step, for residuals of shape (scalars, T)."""
        flat, step = residuals.ravel(), np.empty(residuals.size)
        partial = self._sparse.solve(flat[~self._dense]) if self._sparse else flat[:0]
        step[self._dense] = linalg.lu_solve(
            self._factors, flat[self._dense] - self._links @ partial
        )
        step[~self._dense] = partial - self._eliminated @ step[self._dense]
        return -step.reshape(residuals.shape)

    def check_determinacy(self) -> None:
        """Far from its corners the matrix is Toeplitz, and its symbol must not wind around zero.

        Each turn is a stable root too many or too few (Onatski 2006).
        """
        n = len(self._late)
        terms = np.zeros((N_FREQUENCIES, n, n))
        for period in (0, 1):
            terms[period - self._late, :, np.arange(n)] += self._periods[:, period].T
        for (row, column), J in self._households.items():
            middle = min(len(J) - 2, N_FREQUENCIES // 2 - 1)
            # Cutting a slow tail off at once would ripple through every frequency.
            fade = np.sin(np.pi / 2 * np.minimum(np.linspace(2, 0, middle + 1), 1)) ** 2
            terms[-np.arange(middle + 1), row, column] += fade * J[middle, middle::-1]
            terms[1 : middle + 1, row, column] += fade[1:] * J[middle - 1 :: -1, middle]
        symbol = np.linalg.det(np.fft.fft(terms, axis=0))
        turns = round(np.angle(np.roll(symbol, -1) / symbol).sum() / (2 * np.pi))
        if turns:
            verdict, side = (
                ("indeterminate", "many") if turns < 0 else ("no stable solution", "few")
            )
            raise DeterminacyError(
                f"{verdict}: the sequence-space Jacobian has {abs(turns)} stable root(s) too "
                f"{side}; check the policy rules, or raise n_dates"
            )

    def _factorise(self, matrix: Matrix, dense: Any, T: int) -> None:
        self._dense: Any = np.repeat(dense, T)
        columns = matrix[:, self._dense].toarray()
        for (row, column), J in self._households.items():
            first = T * int(dense[:column].sum())
            columns[row * T : (row + 1) * T, first : first + T] += J
        rest = matrix[:, ~self._dense]
        self._sparse = None if dense.all() else sparse_linalg.splu(rest[~self._dense].tocsc())
        self._eliminated, self._links = columns[~self._dense], rest[self._dense]
        if self._sparse and dense.any():
            self._eliminated = self._sparse.solve(self._eliminated)
            if not np.abs(self._eliminated).max() < 1e8:
                raise RuntimeError("on their own, the other scalars' equations are explosive")
        self._factors = linalg.lu_factor(columns[self._dense] - self._links @ self._eliminated)
