"""A linearised model in continuous time, before or after its reduction."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from hetmacro.continuous._implicit_prices import has_implicit_price
from hetmacro.core import Described, Layout, Reported, Shock, SteadyState, listed
from hetmacro.errors import InputError, unknown_name
from hetmacro.numerics import check_type, dense
from hetmacro.typing import Matrix


@dataclass(frozen=True, eq=False, repr=False)
class LinearSystem(Described):
    """Eq. (15) of Ahn et al. (2017), in deviations from the steady state. `linearize` makes one.

    With x = (s, p), where p are the static variables:

        E[ds] = matrix[:n_dynamic] x dt,    0 = matrix[n_dynamic:] x,    y = outputs x.

    Attributes:
        layout: the order of x. `layout.slices[name]` is a variable's part of it.
        steady: the steady state.
        matrix: (size, size), sparse before reduction and dense after. Its static rows can be
            solved for p.
        clearing: (n_static, size), the market-clearing conditions as the model wrote them.
        outputs: (len(reported), size), dense.
        reported: the variables y, each with its steady-state level.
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

    @property
    def is_reduced(self) -> bool:
        """Whether the system has been projected on bases, and so is dense."""
        return not sparse.issparse(self.matrix)

    def block(self, row: str, column: str) -> Matrix:
        """The derivative of one variable's equation with respect to another variable.

        Args:
            row: the variable whose equation it is, such as "g".
            column: the variable that moves, such as "v".

        Returns:
            That block of `matrix`: B_gv in the paper's notation.
        """
        if (row, column) not in self._blocks:
            slices = self.layout.slices
            for name in (row, column):
                if name not in slices:
                    raise unknown_name("variable", name, slices)
            self._blocks[row, column] = self.matrix[slices[row], slices[column]]
        return self._blocks[row, column]

    def static_rule(self) -> Matrix:
        """Solve the market-clearing conditions for the static variables.

        Returns:
            The (n_static, n_dynamic) matrix P with p = P s.
        """
        n = self.layout.n_dynamic
        rows = dense(self.matrix[n:])
        return -np.linalg.solve(rows[:, n:], rows[:, :n])

    def with_shocks(self, shocks: Mapping[str, Shock]) -> "LinearSystem":
        """Change the processes of some shocks, without linearising or reducing again.

        A mean reversion enters the system at one place and a volatility nowhere, so the bases stay.

        Args:
            shocks: the new processes by name. Each keeps its variable.

        Returns:
            A new system. It is that of a model which differs only in these shocks.
        """
        matrix = self.matrix.copy()
        for name, shock in shocks.items():
            if name not in self.layout.shocks:
                raise unknown_name("shock", name, self.layout.shocks)
            check_type(f"the shock {name}", shock, Shock)
            old = self.layout.shocks[name]
            if shock.variable != old.variable:
                raise InputError(f"the shock {name} must keep its variable, {old.variable}")
            z = self.layout.slices[shock.variable].start
            # A condition that was differentiated in time may have a shock's drift in it.
            new_speed = shock.mean_reversion != old.mean_reversion
            if new_speed and has_implicit_price(self.clearing, self.layout):
                raise InputError(
                    f"an implicit price may depend on the mean reversion of {name}; change it in "
                    "the model, and linearise again"
                )
            matrix[z, z] = -shock.mean_reversion
        layout = dataclasses.replace(self.layout, shocks=self.layout.shocks | dict(shocks))
        # An error that was estimated under the old processes says nothing of the new.
        notes = {key: x for key, x in self.diagnostics.items() if key not in ("error", "errors")}
        return dataclasses.replace(self, matrix=matrix, layout=layout, diagnostics=notes)

    @cached_property
    def _blocks(self) -> dict[tuple[str, str], Matrix]:
        return {}

    def _title(self) -> str:
        return "LinearSystem in continuous time"

    def _facts(self) -> Mapping[str, object]:
        return {
            "reduction": self.diagnostics.get("method", "none"),
            "equations": f"{self.layout.size:,}",
            "shocks": listed(self.layout.shocks),
        }


def check_unreduced(system: LinearSystem) -> None:
    """Raise unless `system` is as `linearize` made it."""
    check_type("system", system, LinearSystem)
    if system.is_reduced:
        raise InputError("this system is reduced already; start from the result of linearize")
