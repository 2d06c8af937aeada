"""Reiter's method: linearising a discrete-time model in reduced coordinates.

Bayer and Luetticke (2018), section 2.6. The aggregate conditions have exact derivatives. The
household block runs compiled code, so its derivatives are central differences, taken along each
basis vector: the Jacobian of the whole grid is never formed.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any

import numpy as np

from hetmacro._discrete_model import Choices, DiscreteTimeModel
from hetmacro._errors import ModelError, NoEquilibriumError
from hetmacro._model import Statistic, SteadyState
from hetmacro._types import Array, Numeric
from hetmacro.numerics._autodiff import independent, value_of
from hetmacro.reduction._projection import check_dense_size
from hetmacro.solvers._linear_system import Layout, Reported
from hetmacro.solvers._linearize import (
    STEADY_STATE_TOLERANCE,
    check_variables,
    finite_jacobian,
    reported_entries,
)

STEP = 1e-6


@dataclass(frozen=True, eq=False)
class DifferenceSystem:
    """0 = now x + ahead E[x′] for x = (v, scalar controls, g, scalar states, shocks), eq. (14).

    The rows of `now` and `ahead` after the first `layout.size` give the reported variables.
    `bases` restore v and g from their coordinates.
    """

    layout: Layout
    steady: SteadyState
    now: Array
    ahead: Array
    reported: dict[str, Reported]
    bases: dict[str, Any]
    diagnostics: dict[str, Any]


def scalar_levels(model: DiscreteTimeModel, steady: SteadyState) -> dict[str, float]:
    names = (*model.integrals, *model.controls, *model.predetermined)
    return vars(model.at_rest(**{name: steady[name] for name in names}))


def aggregate_equations(
    model: DiscreteTimeModel,
    x: Mapping[str, Numeric],
    ahead: Mapping[str, Numeric],
    steady: SteadyState,
) -> tuple[dict[str, Numeric], dict[str, Numeric]]:
    """The model's residuals in the order of its variables, and its outputs."""
    conditions = model.conditions(SimpleNamespace(**x), SimpleNamespace(**ahead), steady)
    if set(conditions.residuals) != set(wanted := [*model.controls, *model.predetermined]):
        raise ModelError(
            f"Conditions.residuals must have {wanted}, not {list(conditions.residuals)}"
        )
    for name, entry in (*conditions.residuals.items(), *conditions.outputs.items()):
        if np.ndim(entry):
            raise ModelError(f"{name} has the shape {np.shape(entry)}; arrays belong in `choose`")
    return {name: conditions.residuals[name] for name in wanted}, dict(conditions.outputs)


def linearize_discrete(
    model: DiscreteTimeModel,
    steady: SteadyState,
    bases: dict[str, Any],
    statistics: Mapping[str, Statistic] | None = None,
    **diagnostics: Any,
) -> DifferenceSystem:
    statistics = statistics or {}
    check_variables(
        model, steady, ["v", "g", *model.integrals, *model.controls, *model.predetermined]
    )
    layout = Layout(
        forward={"v": (bases["v"].size,)} | dict.fromkeys((*model.integrals, *model.controls), ()),
        predetermined={"g": (bases["g"].size,)} | dict.fromkeys(model.predetermined, ()),
        shocks=dict(model.shocks()),
        static=(),
    )
    check_dense_size(layout.size)
    levels = scalar_levels(model, steady)
    duals = independent(levels | {f"{name}'": level for name, level in levels.items()})
    x, ahead = ({name: duals[name + mark] for name in levels} for mark in ("", "'"))
    equations, outputs = aggregate_equations(model, x, ahead, steady)
    for shock in layout.shocks.values():
        equations[shock.variable] = shock.persistence * x[shock.variable] - ahead[shock.variable]

    block = _HouseholdBlock(model, steady, bases, statistics)
    residual = max(block.steady_state_residual(), *(abs(value_of(e)) for e in equations.values()))
    if not residual <= STEADY_STATE_TOLERANCE:
        raise NoEquilibriumError(
            f"the steady state does not satisfy the model: its residual is {residual:.2e}; make "
            "steady_state() agree with choose() and conditions()",
            float(residual),
        )
    if clashes := set(x) & set(outputs) | set(statistics) & {*x, *outputs}:
        raise ModelError(f"these names are taken: {', '.join(sorted(clashes))}")
    scalars = outputs | x
    reported = reported_entries(model, scalars | block.statistics(), statistics)

    # The last axis of the Jacobian runs over this period's variables, then next period's.
    jacobian = np.zeros((layout.size + len(reported), 2, layout.size))
    position = {name: layout.slices[name].start for name in levels}
    rows = [*(position[name] for name in equations), *(layout.size + np.arange(len(scalars)))]
    for row, (name, entry) in zip(rows, [*equations.items(), *scalars.items()], strict=True):
        derivatives = finite_jacobian(name, entry, len(duals)).toarray().reshape(2, -1)
        jacobian[row][:, list(position.values())] = derivatives

    index = np.arange(len(jacobian))
    own = [index[layout.slices[name]] for name in ("v", "g", *model.integrals)]
    for name, each in zip(("v", "g", *model.integrals), own, strict=True):
        jacobian[each, int(name == "g"), each] = -1.0
    household_rows = np.concatenate([*own, index[layout.size + len(scalars) :]])
    for (name, period), columns in block.derivatives().items():
        if not np.isfinite(columns).all():
            raise ModelError(f"the households' response to {name} is not finite")
        jacobian[household_rows, period, layout.slices[name]] += columns

    diagnostics |= {
        "unreduced_size": steady.v.size + steady.g.size + len(levels),
        "steady_state_residual": float(residual),
        "value_size": bases["v"].size,
        "distribution_size": bases["g"].size,
    }
    return DifferenceSystem(
        layout, steady, jacobian[:, 0], jacobian[:, 1], reported, bases, diagnostics
    )


class _HouseholdBlock:
    """Maps (v′, g, scalars) to v, g′, the integrals and the statistics."""

    def __init__(
        self,
        model: DiscreteTimeModel,
        steady: SteadyState,
        bases: Mapping[str, Any],
        statistics: Mapping[str, Statistic],
    ) -> None:
        self._model, self._steady, self._bases, self._statistics = model, steady, bases, statistics
        self._levels = scalar_levels(model, steady)
        self._choices = self._choose(steady.v, self._levels, self._levels)
        if missing := set(model.integrals) - set(self._choices.outcomes):
            raise ModelError(f"Choices.outcomes lacks the integrals: {', '.join(sorted(missing))}")

    def statistics(self) -> dict[str, float]:
        values = self._results(self._choices, self._steady.g, self._levels)[2]
        return dict(zip(self._statistics, values[len(self._model.integrals) :], strict=True))

    def steady_state_residual(self) -> float:
        v, g, sums = self._results(self._choices, self._steady.g, self._levels)
        gaps = [
            np.abs(v / self._steady.v.ravel() - 1).max(),
            np.abs(g - self._steady.g.ravel()).sum(),
        ]
        for name, total in zip(self._model.integrals, sums, strict=False):
            gaps.append(abs(total - self._levels[name]) / max(abs(total), 1))
        return float(np.max(gaps))

    def derivatives(self) -> dict[tuple[str, int], Array]:
        """Columns by variable and by period, 0 for this one and 1 for the next."""
        v, g, levels = self._steady.v, self._steady.g, self._levels

        def along_v(direction: Array) -> Array:
            size = STEP / np.abs(direction / v).max()
            return self._slope(
                lambda h: (self._choose(v + h * direction, levels, levels), g, levels), size
            )

        def along_g(direction: Array) -> Array:
            size = STEP / np.abs(direction).sum()
            return self._slope(lambda h: (self._choices, g + h * direction, levels), size)

        def along_scalar(name: str, period: int) -> Array:
            def moved(h: float) -> tuple[Choices, Array, Mapping[str, float]]:
                both = [levels, levels]
                both[period] = levels | {name: levels[name] + h}
                return self._choose(v, *both), g, both[0]

            return self._slope(moved, STEP * max(abs(levels[name]), 1))[:, None]

        columns = {
            (name, period): along_scalar(name, period) for name in levels for period in (0, 1)
        }
        for name, period, along in (("v", 1, along_v), ("g", 0, along_g)):
            basis, shape = self._bases[name], self._steady[name].shape
            directions = ((basis @ unit).reshape(shape) for unit in np.eye(basis.size))
            columns[name, period] = np.column_stack([along(each) for each in directions])
        return columns

    def _slope(self, moved: Callable[[float], tuple[Choices, Array, Any]], step: float) -> Array:
        above, below = self._results(*moved(step)), self._results(*moved(-step))
        v, g, sums = ((high - low) / (2 * step) for high, low in zip(above, below, strict=True))
        return np.concatenate(
            [self._bases["v"].coefficients(v), self._bases["g"].coefficients(g), sums]
        )

    def _choose(self, v: Array, x: Mapping[str, float], ahead: Mapping[str, float]) -> Choices:
        return self._model.choose(v, SimpleNamespace(**x), SimpleNamespace(**ahead))

    def _results(self, choices: Choices, g: Array, x: Mapping[str, float]) -> tuple[Array, ...]:
        sums = [(choices.outcomes[name] * g).sum() for name in self._model.integrals]
        if self._statistics:
            outputs = aggregate_equations(self._model, x, self._levels, self._steady)[1]
            everything = SimpleNamespace(
                **{**choices.outcomes, **x, **outputs, "v": choices.v, "g": g}
            )
            sums += [float(statistic(everything)) for statistic in self._statistics.values()]
        return choices.v.ravel(), choices.motion.forward(g).ravel(), np.array(sums)
