"""Models in discrete time: a household block, and aggregate conditions in plain NumPy."""

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from types import SimpleNamespace
from typing import ClassVar

import numpy as np

from hetmacro._errors import ModelError
from hetmacro._model import Conditions, Model, SteadyState
from hetmacro._types import Array, Numeric
from hetmacro.households._stationary import checked_distribution
from hetmacro.numerics._fixed_point import fixed_point
from hetmacro.numerics._histogram import Motion


@dataclass(frozen=True, eq=False)
class Choices:
    """What households do in one period.

    Attributes:
        v: what their predecessors look ahead to. It is what gets compressed, so it should be smooth
            and positive, as consumption is. Several functions are stacked on a first axis.
        motion: how the distribution moves to the next period.
        outcomes: quantities by node, which broadcast against g.
    """

    v: Array
    motion: Motion
    outcomes: Mapping[str, Array]


@dataclass(frozen=True)
class DiscreteTimeModel(Model):
    """E F(x, x′) = 0 (Bayer and Luetticke 2018, eq. 11), with a period of one quarter.

    The masses g are predetermined and v is forward-looking. All other variables are scalars. A
    model without integrals has neither.

    Attributes:
        integrals: outcomes whose sum over g is a variable of the same name.
        predetermined: scalars set a period ahead.
        controls: scalars that adjust within the period.
        log_linear: controls whose forecasts, in an accuracy test, are linear in logs.
        energy: the share of v's norm that compression keeps by default.
    """

    methods: ClassVar[tuple[str, ...]] = (
        *("dct-copula", "full", "snapshots", "balanced-truncation"),
        *("sequence-space", "mit-shock"),
    )
    integrals: ClassVar[tuple[str, ...]] = ()
    predetermined: ClassVar[tuple[str, ...]] = ()
    controls: ClassVar[tuple[str, ...]] = ()
    log_linear: ClassVar[tuple[str, ...]] = ()
    energy: ClassVar[float] = 0.99999

    def choose(
        self, v_next: Array, x: SimpleNamespace, ahead: SimpleNamespace, steady: SteadyState
    ) -> Choices:
        """One step back in time, given this period's scalars `x` and next period's, `ahead`."""
        raise ModelError(f"{type(self).__name__} has integrals, so it must define choose()")

    @abstractmethod
    def conditions(
        self, x: SimpleNamespace, ahead: SimpleNamespace, steady: SteadyState
    ) -> Conditions:
        """A residual for each control and each predetermined scalar, and the outputs."""

    def check_start(self, x: SimpleNamespace) -> None:
        """Raise if the states `x` at the start of a transition contradict each other."""

    def at_rest(self, **scalars: float) -> SimpleNamespace:
        """These scalars, and no shocks."""
        return SimpleNamespace(
            **scalars, **{shock.variable: 0.0 for shock in self.shocks().values()}
        )

    def households_at(
        self, x: SimpleNamespace, v: Array, g: Array | None = None, tolerance: float = 1e-11
    ) -> dict[str, Numeric]:
        """The stationary v, g and integrals at constant scalars, from guesses of v and g."""
        steady = SteadyState(**vars(x))
        v = fixed_point(
            lambda v: self.choose(v, x, x, steady).v, v, tolerance, "the policy", positive=True
        )
        choices = self.choose(v, x, x, steady)
        if g is None:
            g = np.zeros(choices.motion.lotteries[0].inner[1].shape)
            g.reshape(len(g), -1)[:, 0] = 1 / len(g)
        g = fixed_point(choices.motion.forward, g, tolerance / 1000, "the distribution", stride=16)
        g = checked_distribution(g, slack=tolerance * 1e5)
        sums = {name: float((choices.outcomes[name] * g).sum()) for name in self.integrals}
        return {"v": v, "g": g, **sums}

    def with_outputs(self, **levels: Numeric) -> SteadyState:
        """The steady state with these levels, its outcomes by node and its outputs."""
        x = self.at_rest(**{name: level for name, level in levels.items() if not np.ndim(level)})
        steady = SteadyState(**levels)
        outcomes = self.choose(steady.v, x, x, steady).outcomes if self.integrals else {}
        outputs = self.conditions(x, x, steady).outputs
        return SteadyState(**{**outcomes, **levels, **outputs})
