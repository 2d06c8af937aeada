"""Between the typed values that a script handles, and the plain ones in files and in the config.

A result is saved as the dictionary of its fields, so that `hetmacro.load` opens it without the
workflow. On the way back, the annotations of a script's `run` say what each dictionary becomes.
"""

import dataclasses
import inspect
import sys
import types
import typing
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from hetmacro import InputError, Model, model_named


def typed_arguments(run: Callable[..., Any], given: Mapping[str, Any]) -> dict[str, Any]:
    """Build a script's arguments from its annotations.

    A dictionary becomes the annotated dataclass, and keys that are not among its fields are
    ignored. A model's name and parameters become the model, and text becomes a `Path`. This also
    happens inside `dict`, `list`, `tuple`, unions and the fields of a dataclass. Any other value
    is passed as it is.

    Args:
        run: The script's function.
        given: By argument, the contents of an artifact or a value from the plan.

    Returns:
        The keyword arguments for `run`.

    Raises:
        InputError: If the plan's arguments are not those of `run`, or a dictionary lacks a field.
    """
    script = run.__module__
    try:
        inspect.signature(run).bind(**given)
    except TypeError as error:
        raise InputError(f"{script}: the step does not fit the script's `run`: {error}") from None
    try:
        annotations = typing.get_type_hints(run)
    except NameError as error:
        raise InputError(f"{script}: an annotation of `run` must be imported: {error}") from None
    arguments = {}
    for name, value in given.items():
        if name not in annotations:
            raise InputError(f"{script}: the argument {name} has no annotation")
        arguments[name] = _built(annotations[name], value, f"{script}: the argument {name}")
    return arguments


def plain(value: Any) -> Any:
    """Turn the workflow's own dataclasses into dictionaries, at any depth.

    Args:
        value: A result, or a part of one.

    Returns:
        What `hetmacro.save` can store. The toolbox's objects, such as models, stay as they are.
    """
    if _is_record(value):
        fields = dataclasses.fields(value)
        return {field.name: plain(getattr(value, field.name)) for field in fields}
    if type(value) is dict:
        return {key: plain(entry) for key, entry in value.items()}
    if type(value) in (list, tuple):
        return type(value)(map(plain, value))
    return value


def _is_record(value: Any) -> bool:
    """Whether this is a dataclass that neither belongs to the toolbox nor extends one that does."""
    if not dataclasses.is_dataclass(type(value)):
        return False
    packages = {base.__module__.partition(".")[0] for base in type(value).__mro__}
    return "hetmacro" not in packages


def _built(annotation: Any, value: Any, place: str) -> Any:
    """`value` as the annotated type. `place` says where it is, for error messages."""
    kind = typing.get_origin(annotation) or annotation
    parts = typing.get_args(annotation)
    if kind in (typing.Union, types.UnionType):
        return _one_of(parts, value, place)
    if kind is Path and isinstance(value, str):
        return Path(value)
    if kind in (dict, Mapping) and parts and type(value) is dict:
        return {key: _built(parts[1], entry, f"{place}[{key!r}]") for key, entry in value.items()}
    if kind in (list, tuple, Sequence) and parts and isinstance(value, list | tuple):
        return _sequence(kind, parts, value, place)
    if not isinstance(kind, type):
        return value
    if issubclass(kind, Model) and type(value) is dict:
        return _model(value, place)
    if dataclasses.is_dataclass(kind) and not dataclasses.is_dataclass(value):
        return _record(kind, parts, value, place)
    return value


def _one_of(options: Sequence[Any], value: Any, place: str) -> Any:
    """`value` as a member of a union. Of several dataclasses, it becomes the fullest that fits."""
    if value is None and types.NoneType in options:
        return None
    candidates = [option for option in options if option is not types.NoneType]
    errors = []
    for option in sorted(candidates, key=_number_of_fields, reverse=True):
        try:
            return _built(option, value, place)
        except InputError as error:
            errors.append(str(error))
    raise InputError("; or ".join(errors))


def _number_of_fields(annotation: Any) -> int:
    kind = typing.get_origin(annotation) or annotation
    return len(dataclasses.fields(kind)) if dataclasses.is_dataclass(kind) else 0


def _sequence(kind: type, parts: Sequence[Any], values: Sequence[Any], place: str) -> Sequence[Any]:
    if kind is not tuple or parts[-1] is ...:
        parts = [parts[0]] * len(values)
    if len(parts) != len(values):
        raise InputError(f"{place} has {len(values)} entries, not {len(parts)}")
    entries = [_built(parts[i], value, f"{place}[{i}]") for i, value in enumerate(values)]
    return tuple(entries) if kind is tuple else entries


def _model(described: dict[str, Any], place: str) -> Model:
    """The model that the plan described for an `Economy`."""
    if set(described) != {"name", "parameters"}:
        raise InputError(f"{place} is a model, so the step must pass an Economy for it")
    return model_named(described["name"], **described["parameters"])


def _record(kind: type, type_arguments: Sequence[Any], value: Any, place: str) -> Any:
    """A dataclass from the dictionary of its fields."""
    if not isinstance(value, Mapping):
        raise InputError(f"{place} must have the fields of {kind.__name__}, but is {value!r}")
    # In `Solved[M, S]`, a field annotated with M takes the first type in the brackets.
    chosen = dict(zip(getattr(kind, "__parameters__", ()), type_arguments, strict=False))
    fields = {}
    for field in dataclasses.fields(kind):
        if field.name in value:
            annotation = _field_annotations(kind)[field.name]
            if isinstance(annotation, typing.TypeVar):
                annotation = chosen.get(annotation, Any)
            fields[field.name] = _built(annotation, value[field.name], f"{place}.{field.name}")
        elif field.default is field.default_factory is dataclasses.MISSING:
            raise InputError(
                f"{place} lacks the field {field.name!r} of {kind.__name__}; "
                f"it has: {', '.join(map(str, value)) or 'nothing'}"
            )
    return kind(**fields)


@cache
def _field_annotations(kind: type) -> dict[str, Any]:
    """The types of a dataclass's fields. One that only type checkers import counts as `Any`."""
    annotations = {}
    for base in reversed(kind.__mro__):
        for name, annotation in inspect.get_annotations(base).items():
            if isinstance(annotation, str):
                try:
                    annotation = eval(annotation, vars(sys.modules[base.__module__]))
                except NameError:
                    annotation = Any
            annotations[name] = annotation
    return annotations
