"""Parameters as dataclass fields that know their meaning and their range."""

import dataclasses
from collections.abc import Sequence
from typing import Any, TypeVar

from hetmacro.errors import unknown_name
from hetmacro.numerics import REAL, checked_number

T = TypeVar("T")


def parameter(default: T, doc: str, allowed: str | Sequence[str] = REAL) -> T:
    """Declare a parameter of a model, whose value is checked whenever the model is made.

    Args:
        default: its value unless another is given.
        doc: its meaning, which `hetmacro models` prints.
        allowed: an interval such as "[0, 1)", or the words that it may be.

    Returns:
        A dataclass field, for a line such as `beta: float = hm.parameter(0.99, "β", "(0, 1)")`.
    """
    return dataclasses.field(default=default, metadata={"doc": doc, "allowed": allowed})


def checked_parameter(field: "dataclasses.Field[Any]", value: Any) -> Any:
    """`value` in the type of its field, provided that the field allows it."""
    allowed = field.metadata.get("allowed", REAL)
    if not isinstance(allowed, str):
        if value not in allowed:
            raise unknown_name(f"value of {field.name}", value, allowed)
        return value
    if type(field.default) not in (int, float):
        return value
    # The annotation decides: `risk_aversion: float = 2` has an integer default, yet takes 2.5.
    return checked_number(field.name, value, allowed, whole=field.type in (int, "int"))
