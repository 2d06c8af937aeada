"""Second-order perturbation of a small model (Schmitt-Grohé and Uribe 2004), with pruning.

The states are x = f + s. The first-order part f follows the linear solution, and the second-order
part follows s′ = H s + ½ H₂ (f ⊗ f) + ½ h_σσ, which keeps every simulation bounded.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import linalg

from hetmacro._errors import InputError
from hetmacro._solution import Solution
from hetmacro._types import Array
from hetmacro.solvers._aggregate_block import AggregateBlock
from hetmacro.solvers._recursive import RecursiveSolution

STEP = 1e-5
MAX_UNKNOWNS = 8000


@dataclass(frozen=True, eq=False, repr=False)
class SecondOrderSolution(Solution):
    """y = C (f + s) + ½ C₂ (f ⊗ f) + ½ c_σσ, in reported units. A response is a path less the
    path without that impulse."""

    _linear: RecursiveSolution
    _state_curvature: Array  # H₂, (states, states²)
    _state_risk: Array  # h_σσ
    _curvature: Array  # C₂, (reported, states²)
    _risk: Array  # c_σσ

    def _responses(self, sizes: Array, times: Any) -> Array:
        draws = np.zeros((times[-1] + 1, len(sizes)))
        without = self._pruned(draws)
        draws[0] = sizes
        return (self._pruned(draws) - without)[times]

    def _path(self, rng: np.random.Generator, times: Any) -> Array:
        draws = np.pad(rng.standard_normal((times[-1], len(self.shocks))), ((1, 0), (0, 0)))
        return self._pruned(draws)[times]

    def _pruned(self, draws: Array) -> Array:
        H, C = self._linear._transition, self._linear._observation
        first, second = np.zeros((2, len(H)))
        path = np.empty((len(draws), len(C)))
        for t, impulse in enumerate(draws @ self._linear._impact.T):
            first = H @ first + impulse
            squares = np.outer(first, first).ravel()
            path[t] = C @ (first + second) + (self._curvature @ squares + self._risk) / 2
            second = H @ second + (self._state_curvature @ squares + self._state_risk) / 2
        return path

    def _autocovariances(self) -> tuple[Array, Array]:
        """With normal shocks, (s, f ⊗ f) is an autoregression that is uncorrelated with f."""
        H, variance = self._linear._transition, self._linear._covariance
        n, squared = len(H), np.kron(H, H)
        of_squares = np.kron(variance, variance)
        of_squares += of_squares.reshape(n, n, -1).swapaxes(0, 1).reshape(n * n, -1)
        advance = np.block([[H, self._state_curvature / 2], [np.zeros((n * n, n)), squared]])
        noise = linalg.block_diag(0 * H, of_squares - squared @ of_squares @ squared.T)
        observation = np.hstack([self._linear._observation, self._curvature / 2])
        right = linalg.solve_discrete_lyapunov(advance, noise) @ observation.T
        own, lagged = self._linear._autocovariances()
        return own + observation @ right, lagged + observation @ advance @ right


def second_order(block: AggregateBlock, linear: RecursiveSolution) -> SecondOrderSolution:
    """With w = L x + ½ W (x ⊗ x) + ½ w_σσ for every variable, the terms of second order in
    E F(w, w′) = 0 are linear in the unknown coefficients."""
    L, H, impact = linear._loadings, linear._transition, linear._impact
    (n, n_states), n_forward = L.shape, block.layout.n_forward
    if n * n_states**2 > MAX_UNKNOWNS:
        raise InputError(
            f"{n * n_states**2:,} second-order terms exceed the limit of {MAX_UNKNOWNS:,}"
        )
    jacobian = block.jacobian()
    now, ahead = jacobian[:, 0], jacobian[:, 1]

    def second_derivatives(directions: Array) -> Array:
        """Of every row, (rows, k, k), along `directions` of shape (2, n, k)."""
        slices = []
        for direction in np.moveaxis(directions, 2, 0):
            step = STEP / max(np.abs(direction).max(), 1e-12)
            change = block.jacobian(step * direction) - block.jacobian(-step * direction)
            slices.append(np.tensordot(change, directions, 2) / (2 * step))
        return np.stack(slices, axis=1)

    # The unknowns stack the forward-looking variables' coefficients on the states' laws of motion.
    is_forward = np.arange(n) < n_forward
    own, later = np.hstack([now[:, :n_forward], ahead @ L]), ahead * is_forward
    curvature = second_derivatives(np.stack([L, L @ H])).reshape(len(jacobian), -1)
    squared = np.kron(H, H)
    system = np.kron(own[:n], np.eye(n_states**2)) + np.kron(later[:n], squared.T)
    U = np.linalg.solve(system, -curvature[:n].ravel()).reshape(n, -1)
    shocked = L @ impact
    risk = np.trace(second_derivatives(np.stack([0 * shocked, shocked])), axis1=1, axis2=2)
    risk += later @ U @ (impact @ impact.T).ravel()
    u = np.linalg.solve(own[:n] + later[:n], -risk[:n])

    levels = (curvature + own @ U + later @ U @ squared)[n:]
    units = np.array([1 / entry.level if entry.in_logs else 1 for entry in block.reported.values()])
    in_logs = np.array([entry.in_logs for entry in block.reported.values()])
    slopes = linear._outputs * (units * in_logs)[:, None]
    outputs = units[:, None] * levels - np.einsum("ri,rj->rij", slopes, slopes).reshape(
        len(units), -1
    )
    return SecondOrderSolution(
        block.steady,
        linear.diagnostics | {"method": "second-order"},
        block.layout,
        block.reported,
        _discrete=True,
        _linear=linear,
        _state_curvature=U[n_forward:],
        _state_risk=u[n_forward:],
        _curvature=100 * outputs,
        _risk=100 * units * (risk + (own + later) @ u)[n:],
    )
