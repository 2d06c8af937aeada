"""A linearised continuous-time model, full or reduced."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate
from typing import Any

import numpy as np

from hetmacro._model import Shock, SteadyState
from hetmacro._types import Matrix


@dataclass(frozen=True)
class Reported:
    """A reported scalar: its steady-state `level`, and whether responses are log deviations."""

    level: float
    in_logs: bool


@dataclass(frozen=True)
class Layout:
    """Where each variable sits in the stacked vector x = (forward, predetermined, Z, static).

    `forward` and `predetermined` map names to shapes. `value` and `distribution` name the
    array-valued variable among each, if there is one.
    """

    forward: dict[str, tuple[int, ...]]
    predetermined: dict[str, tuple[int, ...]]
    shocks: dict[str, Shock]
    static: tuple[str, ...]

    @cached_property
    def shapes(self) -> dict[str, tuple[int, ...]]:
        scalars = [shock.variable for shock in self.shocks.values()] + list(self.static)
        return self.forward | self.predetermined | dict.fromkeys(scalars, ())

    @cached_property
    def slices(self) -> dict[str, slice]:
        sizes = [math.prod(shape) for shape in self.shapes.values()]
        return {
            name: slice(stop - size, stop)
            for name, size, stop in zip(self.shapes, sizes, accumulate(sizes), strict=True)
        }

    @property
    def value(self) -> str | None:
        return next((name for name, shape in self.forward.items() if shape), None)

    @property
    def distribution(self) -> str | None:
        return next((name for name, shape in self.predetermined.items() if shape), None)

    @cached_property
    def size(self) -> int:
        return max(part.stop for part in self.slices.values())

    @property
    def n_forward(self) -> int:
        return sum(math.prod(shape) for shape in self.forward.values())

    @property
    def n_dynamic(self) -> int:
        return self.size - len(self.static)


@dataclass(frozen=True, eq=False)
class LinearSystem:
    """Eq. (15) of Ahn et al. (2017), in deviations from the steady state.

    With x = (s, p), where p are the static variables:

        E[ds] = matrix[:n_dynamic] x dt,    0 = matrix[n_dynamic:] x,    y = outputs x.

    Attributes:
        matrix: (size, size), sparse before reduction and dense after. Its static rows can be
            solved for p.
        clearing: (n_static, size), the market-clearing conditions as the model wrote them.
        outputs: (len(reported), size), dense.
        bases: for a reduced variable, the (nodes, coefficients) matrix that restores it.
        diagnostics: residuals and sizes met so far, passed on to the solution.
    """

    layout: Layout
    steady: SteadyState
    matrix: Matrix
    clearing: Matrix
    outputs: Matrix
    reported: dict[str, Reported]
    bases: dict[str, Matrix] = field(default_factory=dict)
    diagnostics: dict[str, Any] = field(default_factory=dict)

    def block(self, row: str, column: str) -> Matrix:
        """The derivative of one variable's equation with respect to another variable."""
        if (row, column) not in self._blocks:
            slices = self.layout.slices
            self._blocks[row, column] = self.matrix[slices[row], slices[column]]
        return self._blocks[row, column]

    @cached_property
    def _blocks(self) -> dict[tuple[str, str], Matrix]:
        return {}

    def static_rule(self) -> Matrix:
        """The (n_static, n_dynamic) matrix P with p = P s."""
        n = self.layout.n_dynamic
        rows = dense(self.matrix[n:])
        return -np.linalg.solve(rows[:, n:], rows[:, :n])


def dense(matrix: Matrix) -> Matrix:
    return matrix if isinstance(matrix, np.ndarray) else matrix.toarray()
