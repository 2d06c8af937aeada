"""What a model is: parameters, a steady state and equilibrium conditions."""

import dataclasses
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar, Self

from hetmacro.core._kind_of_time import KindOfTime
from hetmacro.core._memory import memory_needed, require_memory
from hetmacro.core._parameters import checked_parameter
from hetmacro.core._shock import Shock
from hetmacro.core._solution import Solution
from hetmacro.core._statistics import Statistic, checked_statistics
from hetmacro.core._steady_state import SteadyState
from hetmacro.errors import InputError, ModelError, unknown_name
from hetmacro.numerics import check_dense_size, check_type
from hetmacro.typing import Numeric


@dataclass(frozen=True)
class Conditions:
    """The equilibrium conditions at one date (Ahn et al. 2017, eq. 14).

    Attributes:
        drift: E[dx]/dt for each forward-looking and each predetermined variable x, in its shape.
            Discrete time has none.
        residuals: for each other variable, a scalar that is zero in equilibrium. It need not
            contain that variable: a fixed supply of bonds determines their return implicitly.
        outputs: other quantities. Scalars are reported; arrays are there for statistics to use.
    """

    drift: Mapping[str, Numeric] = field(default_factory=dict)
    residuals: Mapping[str, Numeric] = field(default_factory=dict)
    outputs: Mapping[str, Numeric] = field(default_factory=dict)


@dataclass(frozen=True)
class Model(ABC):
    """A frozen dataclass whose fields are the parameters of an economy.

    To write one, subclass `ContinuousTimeModel` or `DiscreteTimeModel`.

    Attributes:
        methods: the solution methods that suit the model, the default first.
        rates: reported variables whose responses are 100 × the deviation in levels. The others
            are 100 × the deviation in logs.
    """

    methods: ClassVar[tuple[str, ...]] = ()
    rates: ClassVar[tuple[str, ...]] = ()

    def __post_init__(self) -> None:
        for entry in dataclasses.fields(self):
            value = checked_parameter(entry, getattr(self, entry.name))
            object.__setattr__(self, entry.name, value)

    @property
    def parameters(self) -> dict[str, Any]:
        """Every parameter's value, by name."""
        return {entry.name: getattr(self, entry.name) for entry in dataclasses.fields(self)}

    @property
    def n_nodes(self) -> int:
        """The size of the grid, so that one too large is refused at once. Zero if not stated."""
        return 0

    @property
    def kind_of_time(self) -> KindOfTime[Any]:
        """The solvers that the model's base class brings. Only the toolbox itself calls them."""
        raise ModelError("a model must be a ContinuousTimeModel or a DiscreteTimeModel")

    def replace(self, /, **changes: Any) -> Self:
        """Change some parameters.

        Args:
            **changes: their new values, by name.

        Returns:
            A new model. This one stays as it is.

        Example:
            >>> import hetmacro as hm
            >>> hm.model_named("ks-continuous").replace(risk_aversion=2).risk_aversion
            2.0
        """
        known = self.parameters
        for name in changes:
            if name not in known:
                raise unknown_name("parameter", name, known)
        return dataclasses.replace(self, **changes)

    @abstractmethod
    def shocks(self) -> Mapping[str, Shock]:
        """State the aggregate shocks.

        Returns:
            Each one by name, the default first.
        """

    @abstractmethod
    def steady_state(self) -> SteadyState:
        """Solve for the equilibrium without aggregate shocks.

        Returns:
            The level of every variable and output.
        """

    def solve(
        self,
        method: str | None = None,
        *,
        steady: SteadyState | None = None,
        statistics: Mapping[str, Statistic] | None = None,
        **options: Any,
    ) -> Solution:
        """Solve for the aggregate dynamics.

        Args:
            method: one of `methods`; the first by default.
            steady: a steady state computed before.
            statistics: further scalars to report, as 100 × their deviation in levels. Each is a
                function of the model's variables and outputs.
            **options: the method's own, listed in docs/api.md.

        Returns:
            The solution, with its `irf`, `simulate`, `moments` and `diagnostics`.

        Example:
            >>> import hetmacro as hm
            >>> solution = hm.model_named("ks-continuous", n_assets=40).solve("full")
            >>> print(solution.irf("tfp").loc[0, "Y"].round(6))
            0.7
        """
        kind_of_time = self.kind_of_time
        method = method or self.methods[0]
        check_method(self, method, options)
        statistics = checked_statistics(statistics)
        steady = self.steady_state() if steady is None else steady
        return kind_of_time.solve(self, method, steady, statistics, options)


def check_method(model: Model, method: str, options: Mapping[str, Any] | None = None) -> None:
    """Refuse an unknown method or option, or a grid that is too large, without computing anything.

    `Model.solve` starts with this. Call it to check a batch of jobs before the first one runs.

    Args:
        model: the model to be solved.
        method: the method's name.
        options: its options, by name.
    """
    check_type("model", model, Model)
    kind_of_time = model.kind_of_time
    choices = [name for name in model.methods if name in kind_of_time.methods]
    if method not in choices:
        raise unknown_name(f"method for {type(model).__name__}", method, choices)
    defaults = kind_of_time.methods[method]
    for name, value in (options or {}).items():
        if name not in defaults:
            raise unknown_name(f"option of the method {method}", name, defaults)
        if isinstance(defaults[name], bool) and isinstance(value, str):
            raise InputError(f"{name} must be true or false, not {value!r}")
        allowed = kind_of_time.option_values.get((method, name))
        if allowed is not None and value not in allowed:
            raise unknown_name(name, value, allowed)
    require_memory(memory_needed(model.n_nodes), model.n_nodes)
    if method == "full":
        check_dense_size(2 * model.n_nodes)
