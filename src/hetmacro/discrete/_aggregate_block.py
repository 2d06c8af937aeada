"""The scalar side of a discrete-time model, which all of its solution methods share."""

from collections.abc import Mapping
from dataclasses import dataclass
from types import SimpleNamespace

import numpy as np

from hetmacro._discrete_model import Choices, DiscreteTimeModel
from hetmacro._errors import ModelError, NoEquilibriumError
from hetmacro._model import Statistic, SteadyState
from hetmacro._types import Array, Numeric
from hetmacro.numerics._autodiff import independent
from hetmacro.solvers._linear_system import Layout, Reported
from hetmacro.solvers._linearize import (
    STEADY_STATE_TOLERANCE,
    check_variables,
    finite_jacobian,
    reported_entries,
)

STEP = 4e-6


@dataclass(frozen=True, eq=False)
class AggregateBlock:
    """A model at its steady state, checked.

    Attributes:
        levels: the scalars in the layout's order: integrals, controls, predetermined ones, shocks.
        reported: the outputs, then the scalars, then the statistics.
        choices: the households' stationary ones, if the model has households.
    """

    model: DiscreteTimeModel
    steady: SteadyState
    statistics: Mapping[str, Statistic]
    layout: Layout
    levels: dict[str, float]
    reported: dict[str, Reported]
    choices: Choices | None
    residual: float

    def choose(self, v_next: Array, x: Mapping[str, float], ahead: Mapping[str, float]) -> Choices:
        return self.model.choose(
            v_next, SimpleNamespace(**x), SimpleNamespace(**ahead), self.steady
        )

    def sums(
        self, choices: Choices, g: Array, x: Mapping[str, float], ahead: Mapping[str, float]
    ) -> list[float]:
        """The integrals, and then the statistics."""
        sums = [integral(choices.outcomes[name], g) for name in self.model.integrals]
        if self.statistics:
            outputs = aggregate_equations(self.model, x, ahead, self.steady)[1]
            everything = SimpleNamespace(
                **{**choices.outcomes, **x, **outputs, "v": choices.v, "g": g}
            )
            sums += [float(statistic(everything)) for statistic in self.statistics.values()]
        return sums

    def jacobian(self, shift: Array | None = None) -> Array:
        """Exact derivatives at the steady state plus `shift`, by (row, period, scalar).

        The periods are this one and the next. There is a row for each scalar's equation, which is
        zero for an integral, and then one for each output and each scalar.
        """
        point = np.tile(list(self.levels.values()), 2) + (0 if shift is None else shift.ravel())
        names = [name + mark for mark in ("", "'") for name in self.levels]
        duals = independent(dict(zip(names, point, strict=True)))
        x, ahead = ({name: duals[name + mark] for name in self.levels} for mark in ("", "'"))
        rows = self._rows(x, ahead)
        jacobian = [finite_jacobian(name, entry, len(duals)).toarray() for name, entry in rows]
        return np.reshape(jacobian, (len(rows), 2, -1))

    def quick_jacobian(self) -> Array:
        """`jacobian()` to ten digits, from one call on a path of all central differences."""
        point = np.tile(list(self.levels.values()), 2)
        steps = STEP * np.where(np.abs(point) > STEP, np.abs(point), 1)
        paths = point[:, None] + np.hstack([np.diag(steps), -np.diag(steps)])
        x, ahead = (dict(zip(self.levels, half, strict=True)) for half in np.split(paths, 2))
        rows = self._rows(x, ahead)
        values = np.empty((len(rows), paths.shape[1]))
        for row, (_, entry) in enumerate(rows):
            values[row] = entry
        above, below = np.hsplit(values, 2)
        return ((above - below) / (2 * steps)).reshape(len(rows), 2, -1)

    def _rows(
        self, x: Mapping[str, Numeric], ahead: Mapping[str, Numeric]
    ) -> list[tuple[str, Numeric]]:
        equations, outputs = aggregate_equations(self.model, x, ahead, self.steady)
        for shock in self.layout.shocks.values():
            equations[shock.variable] = (
                shock.persistence * x[shock.variable] - ahead[shock.variable]
            )
        return [*((name, equations.get(name, 0.0)) for name in x), *outputs.items(), *x.items()]


def aggregate_block(
    model: DiscreteTimeModel, steady: SteadyState, statistics: Mapping[str, Statistic]
) -> AggregateBlock:
    arrays = ["v", "g"] if model.integrals else []
    check_variables(
        model, steady, [*arrays, *model.integrals, *model.controls, *model.predetermined]
    )
    if statistics and not arrays:
        raise ModelError("statistics need households; make them outputs of the model instead")
    forward = dict.fromkeys((*model.integrals, *model.controls), ())
    layout = Layout(dict(forward), dict.fromkeys(model.predetermined, ()), dict(model.shocks()), ())
    levels = scalar_levels(model, steady)
    equations, outputs = aggregate_equations(model, levels, levels, steady)
    if clashes := set(levels) & set(outputs) | set(statistics) & {*levels, *outputs}:
        raise ModelError(f"these names are taken: {', '.join(sorted(clashes))}")
    gaps, scalars, choices = [0.0, *np.abs(list(equations.values()))], outputs | levels, None
    if arrays:
        draft = AggregateBlock(model, steady, statistics, layout, levels, {}, None, np.nan)
        choices = draft.choose(steady.v, levels, levels)
        if missing := set(model.integrals) - set(choices.outcomes):
            raise ModelError(f"Choices.outcomes lacks the integrals: {', '.join(sorted(missing))}")
        sums = dict(
            zip(
                [*model.integrals, *statistics],
                draft.sums(choices, steady.g, levels, levels),
                strict=True,
            )
        )
        gaps += [
            np.abs(choices.v / steady.v - 1).max(),
            np.abs(choices.motion.forward(steady.g) - steady.g).sum(),
        ]
        gaps += [
            abs(sums[name] - levels[name]) / max(abs(levels[name]), 1) for name in model.integrals
        ]
        scalars |= {name: sums[name] for name in statistics}
    if not (residual := float(np.max(gaps))) <= STEADY_STATE_TOLERANCE:
        raise NoEquilibriumError(
            f"the steady state does not satisfy the model: its residual is {residual:.2e}; make "
            "steady_state() agree with choose() and conditions()",
            residual,
        )
    reported = reported_entries(model, scalars, statistics)
    return AggregateBlock(model, steady, statistics, layout, levels, reported, choices, residual)


def integral(outcome: Array, g: Array) -> float:
    return float(np.vdot(outcome, g) if np.shape(outcome) == g.shape else (outcome * g).sum())


def scalar_levels(model: DiscreteTimeModel, steady: SteadyState) -> dict[str, float]:
    names = (*model.integrals, *model.controls, *model.predetermined)
    return vars(model.at_rest(**{name: steady[name] for name in names}))


def aggregate_equations(
    model: DiscreteTimeModel,
    x: Mapping[str, Numeric],
    ahead: Mapping[str, Numeric],
    steady: SteadyState,
) -> tuple[dict[str, Numeric], dict[str, Numeric]]:
    """The model's residuals in the order of its variables, and its outputs. Paths will do too."""
    conditions = model.conditions(SimpleNamespace(**x), SimpleNamespace(**ahead), steady)
    if set(conditions.residuals) != set(wanted := [*model.controls, *model.predetermined]):
        raise ModelError(
            f"Conditions.residuals must have {wanted}, not {list(conditions.residuals)}"
        )
    ndim = np.ndim(x[next(iter(x))])
    for name, entry in (*conditions.residuals.items(), *conditions.outputs.items()):
        if np.ndim(entry) > ndim:
            raise ModelError(f"{name} has the shape {np.shape(entry)}; arrays belong in `choose`")
    return {name: conditions.residuals[name] for name in wanted}, dict(conditions.outputs)
