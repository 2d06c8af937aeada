"""What a model in continuous time states: its variables and its equations."""

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from types import SimpleNamespace
from typing import ClassVar

import numpy as np

from hetmacro.core import (
    Conditions,
    Layout,
    Model,
    Statistic,
    SteadyState,
    Variables,
    check_names_are_free,
    check_variables,
)
from hetmacro.errors import InputError, ModelError
from hetmacro.numerics import check_type
from hetmacro.typing import Array, Numeric


@dataclass(frozen=True)
class ContinuousEquations(Model):
    """All of `ContinuousTimeModel` but its solvers, which are written against this class."""

    forward: ClassVar[tuple[str, ...]] = ("v",)
    predetermined: ClassVar[tuple[str, ...]] = ("g",)
    static: ClassVar[tuple[str, ...]] = ()

    @abstractmethod
    def conditions(self, x: SimpleNamespace, steady: SteadyState) -> Conditions:
        """State the equilibrium conditions at one instant, in plain NumPy.

        Args:
            x: the level of every variable and of every shock, as attributes.
            steady: the steady state, for equations that refer to it.

        Returns:
            The drift of each forward-looking and predetermined variable, a residual for each
            static one, and any outputs.
        """

    def with_outputs(self, **levels: Numeric) -> SteadyState:
        """Complete a steady state.

        Args:
            **levels: the level of every variable, and of anything else worth keeping.

        Returns:
            Those levels, and the outputs that `conditions` gives for them.
        """
        shocks = {shock.variable: 0.0 for shock in self.shocks().values()}
        conditions = self.conditions(Variables(**levels, **shocks), SteadyState(**levels))
        return SteadyState(**{**levels, **conditions.outputs})

    def spline_knots(self) -> tuple[tuple[Array, Array], ...]:
        """State where the splines of the method `krylov-spline` have their knots.

        Returns:
            For each asset axis of the value function, its nodes and its interior knots.
        """
        raise InputError(
            f"{type(self).__name__} defines no spline_knots; define them, or pass splines=False"
        )


def check_model(model: object) -> None:
    """Raise unless `model` is in continuous time."""
    check_type("model", model, ContinuousEquations, "a ContinuousTimeModel")


def layout_of(model: ContinuousEquations, steady: SteadyState) -> Layout:
    """The order and the shapes of the model's variables."""
    check_variables(model, steady, [*model.forward, *model.predetermined, *model.static])
    for kind, limit in (("forward", 1), ("predetermined", 1), ("static", 0)):
        arrays = [name for name in getattr(model, kind) if np.ndim(steady[name])]
        if len(arrays) > limit:
            raise ModelError(f"{limit} {kind} variable(s) may be arrays, not: {', '.join(arrays)}")
    return Layout(
        forward={name: np.shape(steady[name]) for name in model.forward},
        predetermined={name: np.shape(steady[name]) for name in model.predetermined},
        shocks=dict(model.shocks()),
        static=tuple(model.static),
    )


def steady_levels(layout: Layout, steady: SteadyState) -> dict[str, Numeric]:
    """Every variable's steady-state level, in the layout's order. Shocks rest at zero."""
    shocks = layout.shock_variables
    return {name: 0.0 if name in shocks else steady[name] for name in layout.shapes}


def equations_of(
    layout: Layout, x: Mapping[str, Numeric], conditions: Conditions
) -> dict[str, Numeric]:
    """One right-hand side for each variable, in the layout's order. A shock's is −η Z."""
    for kind, given, wanted in (
        ("drift", conditions.drift, [*layout.forward, *layout.predetermined]),
        ("residuals", conditions.residuals, layout.static),
    ):
        if set(given) != set(wanted):
            raise ModelError(f"Conditions.{kind} must have {list(wanted)}, not {list(given)}")
    decay = {s.variable: -s.mean_reversion * x[s.variable] for s in layout.shocks.values()}
    equations = {**conditions.drift, **decay, **conditions.residuals}
    for name, shape in layout.shapes.items():
        found = np.shape(equations[name])
        if found != shape:
            raise ModelError(f"the equation for {name} has the shape {found}, not {shape}")
    return {name: equations[name] for name in layout.shapes}


def reported_scalars(
    x: Mapping[str, Numeric], conditions: Conditions, statistics: Mapping[str, Statistic]
) -> dict[str, Numeric]:
    """The scalar outputs, then the scalar variables, then the statistics."""
    check_names_are_free(x, conditions.outputs, statistics)
    everything = {**conditions.outputs, **x}
    scalars = {name: entry for name, entry in everything.items() if not np.ndim(entry)}
    for name, statistic in statistics.items():
        scalars[name] = statistic(Variables(**everything))
        if np.ndim(scalars[name]):
            raise ModelError(f"the statistic {name} has the shape {np.shape(scalars[name])}")
    return scalars
