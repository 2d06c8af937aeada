"""A model's parameters as plain values, which a steady state can keep and a file can store."""

import dataclasses
import hashlib
import inspect
from collections.abc import Mapping
from typing import Any

import numpy as np


def origin_of(model: Any) -> dict[str, Any]:
    """Each parameter's value or fingerprint, and whose `steady_state` the model has."""
    origin = {name: _plain(value) for name, value in model.parameters.items()}
    origin["steady_state"] = type(model).steady_state.__qualname__
    return origin


def _plain(value: Any) -> Any:
    if value is None or isinstance(value, str | int | float):
        return value
    return f"<{hashlib.sha256(_spelled_out(value).encode()).hexdigest()[:12]}>"


def _spelled_out(value: Any) -> str:
    """Text that differs whenever the value does, and is the same in every process."""
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        fields = {entry.name: getattr(value, entry.name) for entry in dataclasses.fields(value)}
        return type(value).__name__ + _spelled_out(fields)
    if isinstance(value, Mapping):
        return _spelled_out(list(value.items()))
    if isinstance(value, list | tuple):
        return f"({', '.join(map(_spelled_out, value))})"
    if hasattr(value, "__array__"):
        return repr(np.asarray(value).tolist())
    return f"{value.__qualname__} {id(value)}" if inspect.isfunction(value) else repr(value)
