"""The variables as a model's code sees them, and the names that a model may have mistyped."""

import difflib
from collections.abc import Collection
from types import SimpleNamespace
from typing import Any

from hetmacro.errors import ModelError, unknown_name

DECLARATIONS = (
    *("methods", "rates", "forward", "predetermined", "static"),
    *("integrals", "controls", "log_linear"),
)


class UnknownVariableError(ModelError, AttributeError):
    """Its arguments are the kind of name, the name, and the known names."""

    def __str__(self) -> str:
        # Worded late, because `getattr(x, name, default)` raises and catches this at every step.
        return str(unknown_name(*self.args))


class Variables(SimpleNamespace):
    """Levels as attributes. A name that is not among them gets the nearest one suggested."""

    def __getattr__(self, name: str) -> Any:
        raise UnknownVariableError("variable", name, vars(self))


def check_declarations(model: Any, meaningful: Collection[str]) -> None:
    """Raise if a tuple of names lacks its comma, or is declared under a name with a slip in it.

    Only a tuple that holds a `meaningful` name, of a variable or of a method, can be such a slip.
    """
    title = type(model).__name__
    known = [name for name in DECLARATIONS if hasattr(model, name)]
    for name in known:
        declared = getattr(model, name)
        if isinstance(declared, str) and len(declared) > 1:
            raise ModelError(f"{title}.{name} must be a tuple, so write ({declared!r},)")
    for base in type(model).__mro__:
        own = vars(base)
        for name, value in own.items():
            is_setting = name in model.parameters and isinstance(value, str)
            if name in known or is_setting or not _holds_names(value, meaningful):
                continue
            unset = [declaration for declaration in known if declaration not in own]
            nearest = difflib.get_close_matches(name.lower(), unset, n=1, cutoff=0.85)
            if nearest:
                raise ModelError(
                    f"{base.__name__}.{name} means nothing to the toolbox; did you mean "
                    f"{nearest[0]!r}?"
                )


def _holds_names(value: Any, meaningful: Collection[str]) -> bool:
    names = [value] if isinstance(value, str) else value
    is_sequence = isinstance(names, tuple | list | set)
    return is_sequence and any(isinstance(name, str) and name in meaningful for name in names)
