"""The Jacobian of a discrete-time model's equations over whole paths of its scalars."""

from typing import Any

import numpy as np
from scipy import linalg, sparse
from scipy.sparse import linalg as sparse_linalg

from hetmacro.core import require_memory, rescaling
from hetmacro.discrete._aggregate_block import AggregateBlock
from hetmacro.discrete._fake_news import HouseholdJacobians
from hetmacro.errors import DeterminacyError
from hetmacro.typing import Array, Matrix

N_FREQUENCIES = 4096


class PathJacobian:
    """The derivative of every endogenous scalar's equation at dates 0, ..., T − 1, factorised.

    Its unknowns are the scalars at those dates. A predetermined one is given at date 0, so its
    unknowns are "late": at dates 1, ..., T. Without `households` it takes the integrals as given.
    """

    def __init__(self, block: AggregateBlock, T: int, households: HouseholdJacobians) -> None:
        n = block.n_endogenous
        self._late = np.arange(n) >= n - len(block.model.predetermined)
        one_period = block.at_rest[:n, :, :n].copy()  # by (equation, period, scalar)
        for row in range(len(block.model.integrals)):
            one_period[row, 0, row] = -1.0
        # Scalars and equations of extreme size are rescaled, so that their units do not matter.
        self._units = rescaling(block.sizes[:n])
        self._equation_units = rescaling(np.abs(one_period * self._units).max(axis=(1, 2)))
        scale = self._units / self._equation_units[:, None]
        self._one_period = one_period * scale[:, None]
        self._households = {
            (row, column): scale[row, column] * jacobian[:, int(self._late[column]) :][:, :T]
            for (row, column), jacobian in households.items()
            if column < n
        }
        aggregate = sum(
            sparse.kron(
                self._one_period[:, period] * (self._late == late),
                sparse.eye_array(T, k=period - late),
                "csr",
            )
            for period in (0, 1)
            for late in (0, 1)
        )
        # Only the households' inputs have dense columns, so the other scalars are eliminated first.
        is_input = np.isin(np.arange(n), [column for _, column in self._households])
        try:
            self._factorise(aggregate, is_input, T)
        except RuntimeError:  # Their equations cannot be solved on their own.
            self._factorise(aggregate, np.ones(n, dtype=bool), T)

    def solve(self, residuals: Array) -> Array:
        """The Newton step for residuals of shape (scalars, T), as paths of shape (scalars, T + 1).

        A path has a zero at the date at which it is not an unknown.
        """
        flat = (residuals / self._equation_units[:, None]).ravel()
        is_dense = self._is_dense
        partial = self._sparse_factors.solve(flat[~is_dense]) if self._sparse_factors else flat[:0]
        step = np.empty(residuals.size)
        step[is_dense] = linalg.lu_solve(self._factors, flat[is_dense] - self._links @ partial)
        step[~is_dense] = partial - self._eliminated @ step[is_dense]
        paths = np.pad(-step.reshape(residuals.shape), ((0, 0), (0, 1)))
        paths[self._late] = np.roll(paths[self._late], 1, axis=1)
        return self._units[:, None] * paths

    def check_determinacy(self) -> None:
        """Raise unless there is exactly one stable solution.

        Far from its corners the matrix is Toeplitz: an entry depends only on the distance between
        two dates. The determinant of its Fourier transform must not wind around zero. Each turn is
        a stable root too many or too few (Onatski 2006).
        """
        n = len(self._late)
        by_distance = np.zeros((N_FREQUENCIES, n, n))
        for period in (0, 1):
            by_distance[period - self._late, :, np.arange(n)] += self._one_period[:, period].T
        for (row, column), jacobian in self._households.items():
            last = min(len(jacobian) - 2, N_FREQUENCIES // 2 - 1)
            # Cutting a slow tail off at once would ripple through every frequency.
            fade = np.sin(np.pi / 2 * np.minimum(np.linspace(2, 0, last + 1), 1)) ** 2
            by_distance[-np.arange(last + 1), row, column] += fade * jacobian[last, last::-1]
            by_distance[1 : last + 1, row, column] += fade[1:] * jacobian[last - 1 :: -1, last]
        symbol, _ = np.linalg.slogdet(np.fft.fft(by_distance, axis=0))
        if not symbol.all():
            raise DeterminacyError(
                "no unique stable solution: the sequence-space Jacobian has a root on the unit "
                "circle; look for a quantity that is conserved, or a variable that enters nothing"
            )
        turns = round(np.angle(np.roll(symbol, -1) / symbol).sum() / (2 * np.pi))
        if turns:
            verdict = "indeterminate" if turns < 0 else "no stable solution"
            excess = "many" if turns < 0 else "few"
            raise DeterminacyError(
                f"{verdict}: the sequence-space Jacobian has {abs(turns)} stable root(s) too "
                f"{excess}; check the policy rules, or raise n_dates"
            )

    def _factorise(self, aggregate: Matrix, dense_scalars: Any, T: int) -> None:
        """Block elimination: a sparse LU for the other scalars, a dense one for `dense_scalars`."""
        is_dense = np.repeat(dense_scalars, T)
        require_memory(3 * 8 * len(is_dense) * is_dense.sum(), len(is_dense))
        dense_columns = aggregate[:, is_dense].toarray()
        for (row, column), jacobian in self._households.items():
            first = T * int(dense_scalars[:column].sum())
            dense_columns[row * T : (row + 1) * T, first : first + T] += jacobian
        sparse_columns = aggregate[:, ~is_dense]
        self._is_dense: Any = is_dense
        self._links = sparse_columns[is_dense]
        self._eliminated = dense_columns[~is_dense]
        self._sparse_factors: Any = None
        if not is_dense.all():
            self._sparse_factors = sparse_linalg.splu(sparse_columns[~is_dense].tocsc())
        if self._sparse_factors and is_dense.any():
            self._eliminated = self._sparse_factors.solve(self._eliminated)
            if not np.abs(self._eliminated).max() < 1e8:
                raise RuntimeError("on their own, the other scalars' equations are explosive")
        self._factors = linalg.lu_factor(dense_columns[is_dense] - self._links @ self._eliminated)
