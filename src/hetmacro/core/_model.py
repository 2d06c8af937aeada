"""What a model is: parameters, a steady state and equilibrium conditions."""

import dataclasses
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeAlias

import numpy as np

from hetmacro._errors import InputError, unknown_name
from hetmacro._parameters import checked, checked_number
from hetmacro._types import Array, Numeric

if TYPE_CHECKING:
    from hetmacro._solution import Solution

# A scalar function of the model's variables and outputs, which it reads as attributes.
Statistic: TypeAlias = Callable[[SimpleNamespace], Numeric]


@dataclass(frozen=True)
class Shock:
    """An exogenous `variable` with dZ = −η Z dt + σ dW (Ahn et al. 2017, eq. 1).

    In discrete time, Z′ − Z = −η Z + σ ε.
    """

    variable: str
    mean_reversion: float
    volatility: float

    def __post_init__(self) -> None:
        checked_number(f"the mean reversion of {self.variable}", self.mean_reversion, "(0, inf)")
        checked_number(f"the volatility of {self.variable}", self.volatility, "[0, inf)")

    @classmethod
    def ar1(cls, variable: str, persistence: float, volatility: float) -> Self:
        """Z′ = ρ Z + σ ε."""
        persistence = checked_number(f"the persistence of {variable}", persistence, "(-1, 1)")
        return cls(variable, 1 - persistence, volatility)

    @property
    def persistence(self) -> float:
        return 1 - self.mean_reversion


class SteadyState(Mapping[str, Numeric]):
    """Named steady-state levels, read as `steady.K` or `steady["K"]`."""

    def __init__(self, **levels: Numeric) -> None:
        self._levels = {
            name: np.asarray(level, dtype=float) if np.ndim(level) else float(level)
            for name, level in levels.items()
        }

    def __getitem__(self, name: str) -> Numeric:
        return self._levels[name]

    def __getattr__(self, name: str) -> Numeric:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._levels:
            raise AttributeError(str(unknown_name("steady-state variable", name, self)))
        return self._levels[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._levels)

    def __len__(self) -> int:
        return len(self._levels)

    def __repr__(self) -> str:
        shown = (
            f"{name}=<array {level.shape}>" if np.ndim(level) else f"{name}={level:.6g}"
            for name, level in self.items()
        )
        return f"SteadyState({', '.join(shown)})"

    @property
    def aggregates(self) -> dict[str, float]:
        """The scalar entries."""
        return {name: level for name, level in self.items() if not np.ndim(level)}


@dataclass(frozen=True)
class Conditions:
    """The equilibrium conditions at one date (Ahn et al. 2017, eq. 14). Discrete time has no drift.

    Attributes:
        drift: E[dx]/dt for each forward-looking and each predetermined variable x, in its shape.
        residuals: for each static variable, a scalar that is zero in equilibrium. It need not
            contain that variable: a fixed supply of bonds determines their return implicitly.
        outputs: other quantities. Scalars are reported; arrays are there for statistics to use.
    """

    drift: Mapping[str, Numeric] = field(default_factory=dict)
    residuals: Mapping[str, Numeric] = field(default_factory=dict)
    outputs: Mapping[str, Numeric] = field(default_factory=dict)


@dataclass(frozen=True)
class Model(ABC):
    """A frozen dataclass whose fields are the parameters of an economy.

    Attributes:
        methods: the solution methods that suit the model, the default first.
        rates: reported variables whose responses are 100 × the deviation in levels. The others
            are 100 × the deviation in logs.
    """

    methods: ClassVar[tuple[str, ...]] = ()
    rates: ClassVar[tuple[str, ...]] = ()

    def __post_init__(self) -> None:
        for entry in dataclasses.fields(self):
            object.__setattr__(self, entry.name, checked(entry, getattr(self, entry.name)))

    @property
    def parameters(self) -> dict[str, Any]:
        return {entry.name: getattr(self, entry.name) for entry in dataclasses.fields(self)}

    def replace(self, /, **changes: Any) -> Self:
        """A copy with some parameters changed."""
        known = self.parameters
        for name in changes:
            if name not in known:
                raise unknown_name("parameter", name, known)
        return dataclasses.replace(self, **changes)

    @property
    def n_nodes(self) -> int:
        """The size of the grid, so that one too large is refused at once. Zero if not stated."""
        return 0

    @abstractmethod
    def shocks(self) -> Mapping[str, Shock]:
        """The aggregate shocks by name, the default first."""

    @abstractmethod
    def steady_state(self) -> SteadyState:
        """The equilibrium without aggregate shocks."""

    def solve(
        self,
        method: str | None = None,
        *,
        steady: SteadyState | None = None,
        statistics: Mapping[str, Statistic] | None = None,
        **options: Any,
    ) -> "Solution":
        """Solve for the aggregate dynamics.

        Args:
            method: one of `methods`; the first by default.
            steady: a steady state computed before.
            statistics: further scalars to report, as 100 × their deviation in levels.
            options: the method's own, listed in docs/api.md.
        """
        # Imported here so that a steady state does not depend on the solvers.
        from hetmacro._methods import solve

        return solve(self, method or self.methods[0], steady, statistics or {}, options)


@dataclass(frozen=True)
class ContinuousTimeModel(Model):
    """A model of the form E[dx] = f(x, p, Z) dt, 0 = h(x, p, Z), with time in quarters.

    A subclass names its variables. At most one forward-looking variable (the value function) and
    one predetermined variable (the distribution, as masses) may be an array. Their first axis is
    the income state.

    Attributes:
        forward: variables that jump on news.
        predetermined: variables that move only through their drift.
        static: scalars that market-clearing conditions determine at each instant.
    """

    methods: ClassVar[tuple[str, ...]] = (
        "full",
        "rational-krylov",
        "krylov-spline",
        "balanced-truncation",
    )
    forward: ClassVar[tuple[str, ...]] = ("v",)
    predetermined: ClassVar[tuple[str, ...]] = ("g",)
    static: ClassVar[tuple[str, ...]] = ()

    @abstractmethod
    def conditions(self, x: SimpleNamespace, steady: SteadyState) -> Conditions:
        """The equilibrium conditions in plain NumPy. `x` holds the variables and the shocks."""

    def with_outputs(self, **levels: Numeric) -> SteadyState:
        """The steady state with these levels, and the outputs that `conditions` gives for them."""
        shocks = {shock.variable: 0.0 for shock in self.shocks().values()}
        conditions = self.conditions(SimpleNamespace(**levels, **shocks), SteadyState(**levels))
        return SteadyState(**{**levels, **conditions.outputs})

    def spline_knots(self) -> tuple[tuple[Array, Array], ...]:
        """For each asset axis of the value function, its nodes and its interior spline knots."""
        raise InputError(
            f"{type(self).__name__} defines no spline_knots; define them, or pass splines=False"
        )
