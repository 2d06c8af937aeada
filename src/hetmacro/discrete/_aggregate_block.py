"""A model at its checked steady state, with the derivatives of its scalar equations.

Every solution method in discrete time starts from this.
"""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass
from types import SimpleNamespace

import numpy as np

from hetmacro.core import (
    STEADY_STATE_TOLERANCE,
    Layout,
    Reported,
    Statistic,
    SteadyState,
    check_names_are_free,
    check_variables,
    checked_statistics,
    finite_jacobian,
    reported_entries,
)
from hetmacro.discrete._model import (
    Choices,
    DiscreteEquations,
    aggregate_equations,
    check_model,
    integral,
    scalar_levels,
)
from hetmacro.errors import ModelError, NoEquilibriumError
from hetmacro.numerics import independent
from hetmacro.typing import Array, Numeric

STEP = 4e-6


@dataclass(frozen=True, eq=False)
class AggregateBlock:
    """Made by `aggregate_block`.

    Attributes:
        layout: of the scalars alone. Integrals count as forward-looking, since they can jump.
        levels: the scalars in the layout's order: integrals, controls, predetermined ones, shocks.
        reported: the outputs, then the scalars, then the statistics.
        choices: the households' stationary ones, if the model has households.
        residual: the most by which the steady state misses an equation.
    """

    model: DiscreteEquations
    steady: SteadyState
    statistics: Mapping[str, Statistic]
    layout: Layout
    levels: dict[str, float]
    reported: dict[str, Reported]
    choices: Choices | None
    residual: float

    @property
    def n_endogenous(self) -> int:
        """How many of the scalars are not shocks. They come first."""
        return len(self.levels) - len(self.layout.shocks)

    def choose(self, v_next: Array, x: Mapping[str, float], ahead: Mapping[str, float]) -> Choices:
        """The households' choices, given next period's v and both periods' scalars."""
        return self.model.choose(
            v_next, SimpleNamespace(**x), SimpleNamespace(**ahead), self.steady
        )

    def sums(
        self, choices: Choices, g: Array, x: Mapping[str, float], ahead: Mapping[str, float]
    ) -> list[float]:
        """The integrals over the masses g, and then the statistics."""
        sums = [integral(choices.outcomes[name], g) for name in self.model.integrals]
        if self.statistics:
            seen = self.seen_by_statistics(choices, g, x, ahead)
            sums += [float(statistic(seen)) for statistic in self.statistics.values()]
        return sums

    def seen_by_statistics(
        self, choices: Choices, g: Numeric, x: Mapping[str, float], ahead: Mapping[str, float]
    ) -> SimpleNamespace:
        """The outcomes, the scalars, the outputs, v and g. Later names hide earlier ones."""
        _, outputs = aggregate_equations(self.model, x, ahead, self.steady)
        return SimpleNamespace(**{**choices.outcomes, **x, **outputs, "v": choices.v, "g": g})

    def jacobian(self, shift: Array | None = None) -> Array:
        """Exact derivatives at the steady state plus `shift`, by (row, period, scalar).

        The periods are this one and the next. There is a row for each scalar's equation, which is
        zero for an integral, and then one for each output and each scalar.
        """
        point = self._both_periods() + (0 if shift is None else shift.ravel())
        names = [*self.levels, *(f"{name}'" for name in self.levels)]
        inputs = independent(dict(zip(names, point, strict=True)))
        x = {name: inputs[name] for name in self.levels}
        ahead = {name: inputs[f"{name}'"] for name in self.levels}
        rows = self._rows(x, ahead)
        jacobian = [finite_jacobian(name, entry, len(inputs)).toarray() for name, entry in rows]
        return np.reshape(jacobian, (len(rows), 2, -1))

    def quick_jacobian(self) -> Array:
        """`jacobian()` to ten digits, from one call on a "path" of all central differences."""
        point = self._both_periods()
        steps = STEP * np.where(np.abs(point) > STEP, np.abs(point), 1)
        paths = point[:, None] + np.hstack([np.diag(steps), -np.diag(steps)])
        x, ahead = (dict(zip(self.levels, half, strict=True)) for half in np.split(paths, 2))
        rows = self._rows(x, ahead)
        values = np.empty((len(rows), paths.shape[1]))
        for row, (_, entry) in enumerate(rows):
            values[row] = entry
        above, below = np.hsplit(values, 2)
        return ((above - below) / (2 * steps)).reshape(len(rows), 2, -1)

    def _both_periods(self) -> Array:
        return np.tile(list(self.levels.values()), 2)

    def _rows(
        self, x: Mapping[str, Numeric], ahead: Mapping[str, Numeric]
    ) -> list[tuple[str, Numeric]]:
        """The name and the value of each row of the Jacobian."""
        equations, outputs = aggregate_equations(self.model, x, ahead, self.steady)
        for shock in self.layout.shocks.values():
            z = shock.variable
            equations[z] = shock.persistence * x[z] - ahead[z]
        own_rows = [(name, equations.get(name, 0.0)) for name in x]
        return [*own_rows, *outputs.items(), *x.items()]


def aggregate_block(
    model: DiscreteEquations,
    steady: SteadyState | None,
    statistics: Mapping[str, Statistic] | None,
) -> AggregateBlock:
    """The block of a model, provided that its names fit together and `steady` is at rest."""
    check_model(model)
    statistics = checked_statistics(statistics)
    steady = model.steady_state() if steady is None else steady
    arrays = ["v", "g"] if model.integrals else []
    jumping = [*model.integrals, *model.controls]
    check_variables(model, steady, [*arrays, *jumping, *model.predetermined])
    if statistics and not arrays:
        raise ModelError("statistics need households; make them outputs of the model instead")
    layout = Layout(
        forward=dict.fromkeys(jumping, ()),
        predetermined=dict.fromkeys(model.predetermined, ()),
        shocks=dict(model.shocks()),
        static=(),
    )
    levels = scalar_levels(model, steady)
    equations, outputs = aggregate_equations(model, levels, levels, steady)
    check_names_are_free(levels, outputs, statistics)

    block = AggregateBlock(model, steady, statistics, layout, levels, {}, None, np.nan)
    gaps = [0.0, *np.abs(list(equations.values()))]
    scalars = outputs | levels
    choices = None
    if arrays:
        choices = block.choose(steady.v, levels, levels)
        sums = _sums_at_rest(block, choices)
        gaps += _household_gaps(block, choices, sums)
        scalars |= {name: sums[name] for name in statistics}
    residual = float(np.max(gaps))
    if not residual <= STEADY_STATE_TOLERANCE:
        raise NoEquilibriumError(
            f"the steady state does not satisfy the model: its residual is {residual:.2e}; make "
            "steady_state() agree with choose() and conditions()",
            residual,
        )
    reported = reported_entries(model, scalars, statistics)
    return dataclasses.replace(block, reported=reported, choices=choices, residual=residual)


def _sums_at_rest(block: AggregateBlock, choices: Choices) -> dict[str, float]:
    """The integrals and the statistics under the stationary choices and masses, by name."""
    missing = set(block.model.integrals) - set(choices.outcomes)
    if missing:
        raise ModelError(f"Choices.outcomes lacks the integrals: {', '.join(sorted(missing))}")
    sums = block.sums(choices, block.steady.g, block.levels, block.levels)
    return dict(zip([*block.model.integrals, *block.statistics], sums, strict=True))


def _household_gaps(
    block: AggregateBlock, choices: Choices, sums: Mapping[str, float]
) -> list[float]:
    """How far v, g and each integral are from reproducing themselves."""
    steady = block.steady
    gaps = [
        np.abs(choices.v / steady.v - 1).max(),
        np.abs(choices.motion.forward(steady.g) - steady.g).sum(),
    ]
    for name in block.model.integrals:
        level = block.levels[name]
        gaps.append(abs(sums[name] - level) / max(abs(level), 1))
    return gaps
