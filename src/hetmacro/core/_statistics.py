"""Statistics that a user adds to what a model reports."""

from collections.abc import Callable, Mapping
from types import SimpleNamespace
from typing import TypeAlias

from hetmacro.errors import InputError
from hetmacro.typing import Numeric

# A scalar function of the model's variables and outputs, which it reads as attributes.
Statistic: TypeAlias = Callable[[SimpleNamespace], Numeric]


def checked_statistics(statistics: Mapping[str, Statistic] | None) -> dict[str, Statistic]:
    """The statistics by name, which is empty if there are none."""
    if not statistics:
        return {}
    if not (isinstance(statistics, Mapping) and all(map(callable, statistics.values()))):
        raise InputError("statistics must map names to functions of the model's variables")
    return dict(statistics)
