"""What continuous or discrete time brings to a model.

The layers above reach a model's solvers only through `model.kind_of_time`, so they work with both.
The packages `continuous` and `discrete` each implement this interface once, in `_methods.py`.
"""

import inspect
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

from hetmacro.core._layout import Reported
from hetmacro.core._linear_solution import LinearSolution
from hetmacro.core._solution import Solution
from hetmacro.core._statistics import Statistic
from hetmacro.core._steady_state import SteadyState
from hetmacro.typing import Array, Numeric

M = TypeVar("M")  # a model of this kind of time


@dataclass(frozen=True, eq=False)
class SolvedPath:
    """A perfect-foresight equilibrium, in levels.

    Attributes:
        reported: the reported variables at the dates asked for, by (date, variable).
        states: each state at every one of the solver's own dates.
        diagnostics: the iterations, and how much the last one changed.
    """

    reported: Array
    states: Mapping[str, Array]
    diagnostics: dict[str, float]


class Paths(Protocol):
    """Finds nonlinear transitions of one model, which share its Jacobian.

    Attributes:
        reported: the variables that a path reports.
        dates: the solver's own dates, in quarters.
        last_date: the latest date that may be asked for.
        whole_quarters: whether only whole quarters may be asked for.
        states: the steady-state level of each predetermined variable and shock.
    """

    reported: dict[str, Reported]
    dates: Array
    last_date: float
    whole_quarters: bool
    states: dict[str, Numeric]

    def solve(self, initial: Mapping[str, Numeric], tolerance: float, times: Array) -> SolvedPath:
        """The path back to the steady state from these `initial` states, reported at `times`."""


class NonlinearEconomy(Protocol):
    """The whole distribution, moved by the model's own equations as a linear solution steers it.

    Attributes:
        linear_step: the matrix that moves the linear solution's states over one step.
        linear_impact: what a unit impulse to each shock adds to them by the step's end.
    """

    linear_step: Array
    linear_impact: Array

    def advance(self, state: Array) -> Mapping[str, float]:
        """Take one step, to a date at which the linear solution is at `state`; return levels."""


class Refresher(Protocol):
    """Tells what other parameter values change in a model, and solves it again if that is cheap."""

    def equations(
        self, model: Any, moved: Callable[[Mapping[str, Numeric]], dict[str, Numeric]]
    ) -> tuple[list[Numeric], list[Numeric]]:
        """The households' equations of `model`, and the others, at the `moved` steady state."""

    def quick_solver(
        self, method: str, options: Mapping[str, Any], system: Any
    ) -> Callable[[Any], Solution] | None:
        """A solver for models with the same households and steady state, if there is a fast one.

        `system` is the model's linear system, or None if that is still to be computed.
        """


class KindOfTime(ABC, Generic[M]):
    """The solvers of one kind of time.

    Attributes:
        methods: the options of each solution method, with their defaults.
        state_space_methods: the methods that give a `LinearSolution`.
        option_values: for an option that names a choice, the choices by (method, option).
        transition_options: what a nonlinear transition takes beyond the common arguments.
    """

    methods: Mapping[str, Mapping[str, Any]]
    state_space_methods: tuple[str, ...]
    option_values: Mapping[tuple[str, str], tuple[str, ...]] = {}
    transition_options: tuple[str, ...] = ()

    @abstractmethod
    def solve(
        self,
        model: M,
        method: str,
        steady: SteadyState,
        statistics: Mapping[str, Statistic],
        options: Mapping[str, Any],
    ) -> Solution:
        """Every stage after the steady state. The method and its options have been checked."""

    @abstractmethod
    def paths(
        self,
        model: M,
        steady: SteadyState,
        statistics: Mapping[str, Statistic],
        n_dates: int | None,
        options: Mapping[str, Any],
    ) -> Paths:
        """The solver of nonlinear transitions."""

    @abstractmethod
    def simulation_step(self, asked: float | None) -> float:
        """The time step of an accuracy test: the one asked for, or the default."""

    @abstractmethod
    def nonlinear_economy(
        self, model: M, solution: LinearSolution, step: float, exact_prices: bool, outputs: bool
    ) -> NonlinearEconomy:
        """The other side of an accuracy test. Without `outputs` it may report variables alone."""

    @abstractmethod
    def refresher(
        self, model: M, steady: SteadyState, statistics: Mapping[str, Statistic]
    ) -> Refresher:
        """What estimation needs in order to solve the model at many parameter values."""


def keyword_defaults(function: Callable[..., Any]) -> dict[str, Any]:
    """A method's options, which are the keyword-only arguments of its function."""
    return dict(inspect.getfullargspec(function).kwonlydefaults or {})
