"""Saving and loading results. The format is in `core`; this file knows every layer's classes.

A toolbox class is stored under its name, and found again in the face that exports it. So a class
may move between files, but a new name or new fields need a new format version and a migration.
"""

import dataclasses
import importlib
import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from hetmacro._migrations import frame_from_version_1, from_version_1
from hetmacro.core import Model, UnknownClassError, read_artifact, write_artifact
from hetmacro.numerics import check_type

# Named, not imported, so that loading a steady state does not import the estimation.
FACES = (
    "numerics",
    "core",
    "households",
    "continuous",
    "discrete",
    "analysis",
    "estimation",
    "models",
)
OWN_MODEL = "own model"


def save(item: Any, path: str | os.PathLike[str]) -> None:
    """Store a result in a file that this and every later release can load.

    The file holds no code and no pickle. A model is stored as its parameters and the name of its
    class. A steady state or a solution needs neither, so it loads wherever hetmacro is installed.

    Args:
        item: a steady state, a solution, a linear system, bases, a transition, a mode, a history
            or a model, your own included; a table, an array, a number or text; or dictionaries,
            lists and tuples of these.
        path: the file, by convention with the suffix `.npz`. It is replaced whole or not at all.

    Example:
        >>> import tempfile
        >>> import hetmacro as hm
        >>> solution = hm.model_named("bkm-ra").solve("full")
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     hm.save(solution, f"{folder}/rbc.npz")
        ...     again = hm.load(f"{folder}/rbc.npz")
        >>> again.irf().equals(solution.irf())
        True
    """
    write_artifact(item, _checked_path(path, "save(item, path)"), _describe)


def load(path: str | os.PathLike[str]) -> Any:
    """Read what `save`, the workflow or a chain's checkpoint stored, in any release so far.

    Args:
        path: the file. If it holds a model of your own, define or import that class first.

    Returns:
        The item that was saved. An artifact of the workflow is a dictionary.
    """
    return read_artifact(_checked_path(path, "load(path)"), _build)


def _checked_path(path: Any, usage: str) -> Path:
    check_type(f"the path in {usage}", path, (str, os.PathLike), "text or a Path")
    return Path(path)


def _describe(item: Any) -> tuple[str, dict[str, Any]] | None:
    """The kind and the parts of a toolbox result, or of a user's model."""
    kind = type(item)
    if not dataclasses.is_dataclass(kind):
        return None
    fields = {each.name: getattr(item, each.name) for each in dataclasses.fields(kind) if each.init}
    if _toolbox_class(kind.__name__) is kind:
        return kind.__name__, fields
    if isinstance(item, Model):
        return OWN_MODEL, {"module": kind.__module__, "name": kind.__qualname__, "fields": fields}
    return None


def _build(kind: str, parts: dict[str, Any], version: int) -> Any:
    """The reverse of `_describe`."""
    if version == 1:
        if kind == "frame":
            return frame_from_version_1(parts)
        kind, parts = from_version_1(kind, parts)
    if kind == OWN_MODEL:
        return _own_model_class(parts["module"], parts["name"])(**parts["fields"])
    found = _toolbox_class(kind)
    if found is None:
        raise ValueError(f"it holds an unknown kind of object, {kind!r}")
    return found(**parts)


def _toolbox_class(name: str) -> type | None:
    """The dataclass that a layer exports under this name."""
    for layer in FACES:
        face = importlib.import_module(f"hetmacro.{layer}")
        if name in face.__all__:
            found = getattr(face, name)
            return found if isinstance(found, type) and dataclasses.is_dataclass(found) else None
    return None


def _own_model_class(module: str, name: str) -> type:
    """A user's model among the classes defined so far. A file never decides what is imported."""
    candidates = [
        kind
        for kind in _subclasses(Model)
        if kind.__qualname__ == name and not kind.__module__.startswith("hetmacro.")
    ]
    current = getattr(sys.modules.get(module), name, None)
    if current in candidates:
        return current
    # A script that was run as `__main__` may since have been imported, or the other way round.
    in_same_module = [kind for kind in candidates if kind.__module__ == module]
    candidates = in_same_module or candidates
    if len({kind.__module__ for kind in candidates}) == 1:
        return candidates[-1]
    raise UnknownClassError(
        f"holds a model of the class {name} from {module}; import or define that class first"
    )


def _subclasses(base: type) -> Iterator[type]:
    subclasses: list[type] = base.__subclasses__()
    for kind in subclasses:
        yield kind
        yield from _subclasses(kind)
