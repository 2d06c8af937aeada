"""A linearised model in discrete time, in reduced coordinates."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from hetmacro.core import Described, Layout, Reported, SteadyState, listed, rescaling
from hetmacro.typing import Array


@dataclass(frozen=True, eq=False, repr=False)
class DifferenceSystem(Described):
    """0 = now x + ahead E[x′] (Bayer and Luetticke 2018, eq. 14). `linearize` makes one.

    x holds the deviations of v, the integrals and controls, g, the predetermined scalars and the
    shocks, in that order. v and g are in the coordinates of their bases.

    Attributes:
        layout: the order of x. `layout.slices[name]` is a variable's part of it.
        steady: the steady state.
        now: (size + len(reported), size). The first rows are the equations, and the others give
            the reported variables.
        ahead: the same for next period's x′.
        reported: the reported variables, each with its steady-state level.
        bases: for "v" and "g", the basis that restores it.
        diagnostics: residuals and sizes met so far, passed on to the solution.
        value_unit: the natural size of the coordinates of v.
    """

    layout: Layout
    steady: SteadyState
    now: Array
    ahead: Array
    reported: dict[str, Reported]
    bases: dict[str, Any]
    diagnostics: dict[str, Any]
    value_unit: float = 1.0

    @cached_property
    def units(self) -> Array:
        """What each entry of x is divided by, so that none is far larger than another."""
        sizes = self.layout.sizes(self.reported)
        if self.layout.value:
            sizes[self.layout.slices[self.layout.value]] = self.value_unit
        return rescaling(sizes)

    def _title(self) -> str:
        return "DifferenceSystem in discrete time"

    def _facts(self) -> Mapping[str, object]:
        return {
            "reduction": self.diagnostics.get("method"),
            "equations": f"{self.layout.size:,}",
            "shocks": listed(self.layout.shocks),
        }
