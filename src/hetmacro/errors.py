"""Every way in which the toolbox refuses to return a number."""

import difflib
import inspect
import warnings
from collections.abc import Iterable

__all__ = [
    "AccuracyWarning",
    "ChainWarning",
    "ConvergenceError",
    "DataWarning",
    "DeterminacyError",
    "DistributionError",
    "GridWarning",
    "HetmacroError",
    "InputError",
    "ModelError",
    "ModelWarning",
    "NoEquilibriumError",
    "TruncationWarning",
    "unknown_name",
]


class HetmacroError(Exception):
    """The base class of every error that the toolbox raises on purpose."""


class InputError(HetmacroError, ValueError):
    """A name, parameter, option or file is not valid."""


class ModelError(HetmacroError):
    """A model's equations do not fit together, or cannot be differentiated."""


class ConvergenceError(HetmacroError):
    """An iteration stopped short of its tolerance.

    Args:
        message: what did not converge, and the remedy.
        residual: how far from converged it was. It is kept as the attribute `residual`.
    """

    def __init__(self, message: str, residual: float = float("nan")) -> None:
        super().__init__(message)
        self.residual = residual


class NoEquilibriumError(ConvergenceError):
    """No price was found that clears a market."""


class DistributionError(HetmacroError):
    """A distribution has negative mass, or does not sum to one."""


class DeterminacyError(HetmacroError):
    """The linear system has no stable solution, or more than one."""


class AccuracyWarning(UserWarning):
    """An approximation's estimated error exceeds 1% of a response's peak.

    Or a solver failed at some parameter values of a posterior.
    """


class ModelWarning(UserWarning):
    """A model or a prior can be used, but probably does not say what was meant."""


class DataWarning(UserWarning):
    """Data can be read, but are probably not the series or in the units that were meant."""


class GridWarning(UserWarning):
    """Households pile up at the top of an asset grid."""


class TruncationWarning(UserWarning):
    """Responses have not died out by the last date of a transition."""


class ChainWarning(UserWarning):
    """Markov chains disagree, so their draws do not describe the posterior yet."""


def unknown_name(kind: str, name: object, known: Iterable[str]) -> InputError:
    """The error for a name that is not among the known ones.

    Args:
        kind: what the name should have been, such as "shock".
        name: the name that was given.
        known: the valid names.

    Returns:
        An error to raise. It suggests the nearest name, or lists them all if none is near.

    Example:
        >>> from hetmacro.errors import unknown_name
        >>> print(unknown_name("shock", "tpf", ["tfp", "monetary"]))
        unknown shock 'tpf'; did you mean 'tfp'?
    """
    choices = list(known)
    nearest = [choice for choice in choices if choice.lower() == str(name).lower()]
    nearest = nearest or difflib.get_close_matches(str(name), choices, n=1, cutoff=0.5)
    if nearest:
        return InputError(f"unknown {kind} {name!r}; did you mean {nearest[0]!r}?")
    return InputError(f"unknown {kind} {name!r}; choose from: {', '.join(choices) or 'none'}")


def warn_user(message: str, category: type[Warning] = UserWarning) -> None:
    """Give a warning that points at the nearest call from outside the toolbox. It is not public."""
    frame = inspect.currentframe()
    level = 1
    while frame is not None and frame.f_globals.get("__name__", "").startswith("hetmacro."):
        frame = frame.f_back
        level += 1
    warnings.warn(message, category, stacklevel=level)
