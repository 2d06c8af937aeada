"""Cached results as `.npz` files: a JSON description, and the arrays that it refers to.

Nothing is pickled. Objects are stored by the short names below, so a class can move freely.
"""

import dataclasses
import importlib
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from hetmacro._errors import InputError
from hetmacro._files import atomic
from hetmacro._model import SteadyState
from hetmacro.models._registry import MODELS

FORMAT_VERSION = 1
REMEDY = "delete it, and it is computed again"
CLASSES = {
    "Basis": "hetmacro.reduction._projection",
    "CosineBasis": "hetmacro.reduction._cosines",
    "DifferenceSystem": "hetmacro.solvers._difference_system",
    "Mode": "hetmacro.estimation._posterior",
    "Prior": "hetmacro.estimation._priors",
    "Layout": "hetmacro.solvers._linear_system",
    "LinearSystem": "hetmacro.solvers._linear_system",
    "Reported": "hetmacro.solvers._linear_system",
    "RepresentativeAgent": "hetmacro.models._representative_agent",
    "Shock": "hetmacro._model",
    "RecursiveSolution": "hetmacro.solvers._recursive",
    "MovingAverageSolution": "hetmacro.solvers._moving_average",
    "SecondOrderSolution": "hetmacro.solvers._second_order",
} | {title: module for module, title in MODELS.values()}


def save(path: Path, contents: Mapping[str, Any]) -> None:
    arrays: dict[str, Any] = {}
    description = {"format_version": FORMAT_VERSION, "contents": _encode(contents, arrays)}
    with atomic(path) as partial:
        np.savez(
            partial, description=np.frombuffer(json.dumps(description).encode(), "u1"), **arrays
        )


def load(path: Path) -> dict[str, Any]:
    try:
        with path.open("rb") as file, np.load(file, allow_pickle=False) as arrays:
            description = json.loads(arrays["description"].tobytes())
            version = description["format_version"]
            if version == FORMAT_VERSION:
                return _decode(description["contents"], arrays)
    except Exception as error:  # Damage surfaces as any of a dozen kinds, from zipfile to tokenize.
        raise InputError(f"{path} cannot be read ({error}); {REMEDY}") from error
    raise InputError(f"{path} has the format version {version}, not {FORMAT_VERSION}; {REMEDY}")


def _encode(item: Any, arrays: dict[str, Any]) -> Any:
    """A JSON scalar or list, or a {kind: parts} pair."""

    def parts(**named: Any) -> dict[str, Any]:
        return {name: _encode(part, arrays) for name, part in named.items()}

    if item is None or isinstance(item, str | int | float | np.generic):
        return item.item() if isinstance(item, np.generic) else item
    if isinstance(item, np.ndarray):
        arrays[key := f"array_{len(arrays)}"] = item
        return {"array": key}
    if isinstance(item, list):
        return [_encode(entry, arrays) for entry in item]
    if isinstance(item, tuple):
        return {"tuple": parts(entries=list(item))}
    if isinstance(item, Mapping):
        return {"SteadyState" if isinstance(item, SteadyState) else "dict": parts(**item)}
    if sparse.issparse(item):
        csr = item.tocsr()
        return {"sparse": parts(entries=(csr.data, csr.indices, csr.indptr), shape=csr.shape)}
    if isinstance(item, pd.DataFrame):
        labels = {"index": item.index.tolist(), "columns": item.columns.tolist()}
        return {"frame": parts(values=item.to_numpy(float), name=item.index.name, **labels)}
    if (kind := type(item).__name__) in CLASSES:
        return {kind: parts(**{f.name: getattr(item, f.name) for f in dataclasses.fields(item)})}
    raise TypeError(f"an artifact cannot hold a {kind}")


def _decode(item: Any, arrays: Mapping[str, Any]) -> Any:
    if isinstance(item, list):
        return [_decode(entry, arrays) for entry in item]
    if not isinstance(item, dict):
        return item
    ((kind, encoded),) = item.items()
    if kind == "array":
        return arrays[encoded]
    parts = {name: _decode(part, arrays) for name, part in encoded.items()}
    match kind:
        case "dict":
            return parts
        case "tuple":
            return tuple(parts["entries"])
        case "SteadyState":
            return SteadyState(**parts)
        case "sparse":
            return sparse.csr_array(parts["entries"], shape=parts["shape"])
        case "frame":
            index = pd.Index(parts["index"], name=parts["name"])
            return pd.DataFrame(parts["values"], index, parts["columns"])
    return getattr(importlib.import_module(CLASSES[kind]), kind)(**parts)
