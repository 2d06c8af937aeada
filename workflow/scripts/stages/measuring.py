"""Measuring the error of the papers' methods, which their exhibits show in place of a warning."""

import contextlib
import warnings

import hetmacro as hm
from stages.results import MeasuredError


def expecting_errors() -> contextlib.AbstractContextManager[None]:
    """Within this context a rough solution gives no warning. Its error must then be shown."""
    return warnings.catch_warnings(action="ignore", category=hm.AccuracyWarning)


def measured_error(solution: hm.Solution, shock: str | None = None) -> list[MeasuredError]:
    """A checked solution's error, after this shock or after any. An exact one has no entry."""
    diagnostics = solution.diagnostics
    errors = {
        (variable, name): error
        for name, by_variable in diagnostics.get("errors", {}).items()
        for variable, error in by_variable.items()
        if shock in (None, name)
    }
    if not errors:
        return []
    method = diagnostics["method"]
    if "order" in diagnostics:
        method += f" at order {diagnostics['order']}"
    worst = max(errors, key=errors.__getitem__)
    of_output = max(error for (variable, _), error in errors.items() if variable == "Y")
    return [MeasuredError(method, of_output, errors[worst], worst[0])]
