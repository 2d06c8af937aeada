"""A model's parameters as plain values, which a steady state can keep and a file can store."""

import dataclasses
import hashlib
import inspect
from collections.abc import Mapping
from functools import cache
from typing import Any

import numpy as np


def origin_of(model: Any) -> dict[str, Any]:
    """The model's class, and the value or the fingerprint of each parameter and constant."""
    settings = _constants(model.__class__) | model.parameters
    return {name: _plain(value) for name, value in settings.items()} | {
        "class": type(model).__name__
    }


@cache
def _constants(model_class: type) -> dict[str, Any]:
    """The numbers that a class sets without making them parameters."""
    return {
        name: value
        for base in reversed(model_class.__mro__)
        for name, value in vars(base).items()
        if isinstance(value, int | float) and not name.startswith("__")
    }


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
    if inspect.isfunction(value):
        captured = [cell.cell_contents for cell in value.__closure__ or ()]
        numbers = [each for each in captured if isinstance(each, int | float | np.ndarray)]
        return _spelled_out([value.__code__, value.__defaults__, numbers])
    if inspect.iscode(value):
        return _spelled_out([value.co_code, value.co_names, value.co_consts])
    if " at 0x" in repr(value):  # An address differs between processes.
        return type(value).__name__ + repr(getattr(value, "__dict__", ""))
    return repr(value)
