"""Parameters as dataclass fields that know their meaning and their range."""

import dataclasses
import math
import numbers
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, TypeVar

import numpy as np

from hetmacro._errors import InputError, unknown_name

T = TypeVar("T")
POSITIVE, NON_NEGATIVE, PERSISTENCE = "(0, inf)", "[0, inf)", "(-1, 1)"


def parameter(default: T, doc: str, allowed: str | Sequence[str] = "(-inf, inf)") -> T:
    """A dataclass field. `allowed` is an interval such as "[0, 1)", or a sequence of words."""
    return dataclasses.field(default=default, metadata={"doc": doc, "allowed": allowed})


def checked(field: "dataclasses.Field[Any]", value: Any) -> Any:
    """`value` in the type of the field's default. Text is parsed, as from a command line."""
    allowed = field.metadata.get("allowed", "(-inf, inf)")
    if not isinstance(allowed, str):
        if value not in allowed:
            raise unknown_name(f"value of {field.name}", value, allowed)
        return value
    if type(field.default) not in (int, float):
        return value
    # `risk_aversion: float = 2` has an integer default, yet any number will do.
    return checked_number(field.name, value, allowed, whole=field.type in (int, "int"))


def seeded(seed: Any) -> np.random.Generator:
    return np.random.default_rng(checked_seed(seed))


def checked_seed(seed: Any) -> int:
    return checked_number("seed", seed, "[0, 9e15]", whole=True)


def checked_number(name: str, value: Any, allowed: str, whole: bool = False) -> Any:
    """`value` as a float, or an int if `whole`, provided it lies in the interval `allowed`."""
    try:
        if isinstance(value, bool) or not isinstance(value, (float, int, str, numbers.Real)):
            raise ValueError(value)
        number = float(value)
    except ValueError:
        raise InputError(f"{name} must be a number, not {value!r}") from None
    low, high = ends_of(allowed)
    above = number >= low if allowed[0] == "[" else number > low
    below = number <= high if allowed[-1] == "]" else number < high
    if not (math.isfinite(number) and above and below):
        raise InputError(f"{name} must lie in {allowed}, not {value}")
    if whole and not number.is_integer():
        raise InputError(f"{name} must be a whole number, not {value}")
    return int(number) if whole else number


@lru_cache(maxsize=256)
def ends_of(interval: str) -> tuple[float, float]:
    low, high = interval[1:-1].split(",")
    return float(low), float(high)
