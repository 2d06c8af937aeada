"""The equilibrium without aggregate shocks."""

import copy
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from hetmacro.core._display import table_html
from hetmacro.core._names import UnknownVariableError
from hetmacro.typing import Numeric


class SteadyState(Mapping[str, Numeric]):
    """Named steady-state levels, read as `steady.K` or `steady["K"]`.

    Args:
        **levels: numbers and arrays. A model's `with_outputs` adds its outputs to them.

    Example:
        >>> import hetmacro as hm
        >>> steady = hm.SteadyState(K=10, g=[0.25, 0.75])
        >>> steady
        SteadyState(K=10, g=<array (2,)>)
        >>> steady.aggregates
        {'K': 10.0}
    """

    _origin: dict[str, Any] | None = None  # the parameters that it was computed for

    def __init__(self, /, **levels: Numeric) -> None:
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
            raise UnknownVariableError("steady-state variable", name, list(self))
        return self._levels[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._levels)

    def __len__(self) -> int:
        return len(self._levels)

    def __repr__(self) -> str:
        entries = (f"{name}={_shown(level)}" for name, level in self.items())
        return f"SteadyState({', '.join(entries)})"

    def _repr_html_(self) -> str:
        entries = {name: _shown(level) for name, level in self.items()}
        return table_html(pd.DataFrame({"Steady state": entries}))

    @property
    def aggregates(self) -> dict[str, float]:
        """The scalar entries."""
        return {name: level for name, level in self.items() if not np.ndim(level)}


def recorded_origin(steady: Mapping[str, Numeric]) -> dict[str, Any] | None:
    """The parameters that a steady state was computed for, if it knows them."""
    return getattr(steady, "_origin", None)


def with_origin(steady: SteadyState, origin: dict[str, Any]) -> SteadyState:
    """The same levels, as those of a model with these parameters."""
    marked = copy.copy(steady)
    marked._origin = origin
    return marked


def _shown(level: Numeric) -> str:
    return f"<array {level.shape}>" if np.ndim(level) else f"{level:.6g}"
