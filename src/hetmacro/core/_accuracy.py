"""The error of an approximate solution: how it is measured, recorded and reported."""

import dataclasses
from collections.abc import Mapping
from typing import TypeVar

import numpy as np

from hetmacro.core._layout import Layout, Reported, typical_moves
from hetmacro.core._solution import Solution
from hetmacro.errors import AccuracyWarning, DeterminacyError, warn_user
from hetmacro.typing import Array

S = TypeVar("S", bound=Solution)

CHECKED_QUARTERS = 160
TOLERANCE = 1e-3  # what a plain `solve` aims for
WARNING_LEVEL = 1e-2
# A variable that moves by less than this share of a typical move counts as constant.
CONSTANT = 1e-5


def response_errors(
    responses: Array, exact: Array, layout: Layout, reported: Mapping[str, Reported]
) -> Array:
    """Each variable's largest gap, over the peak of its `exact` response to this one shock.

    The responses are by (date, variable), in percent. A variable that the shock leaves constant has
    only noise for a peak, so its gap is set against a typical move instead.
    """
    peaks = np.abs(exact).max(axis=0)
    typical = typical_moves(peaks, layout, reported)
    scales = np.where(peaks > CONSTANT * typical, peaks, typical)
    gaps = np.abs(responses - exact).max(axis=0)
    return gaps / np.where(scales > 0, scales, np.inf)


def error_notes(errors: Mapping[str, Array], variables: list[str]) -> dict[str, object]:
    """The diagnostics that record each variable's error, for each shock that was checked."""
    table = {
        shock: dict(zip(variables, row.tolist(), strict=True)) for shock, row in errors.items()
    }
    worst = np.max([0.0, *(row.max() for row in errors.values())])
    return {"error": float(worst), "errors": table}


def with_errors(solution: S, errors: Mapping[str, Array]) -> S:
    """The solution with these errors in its diagnostics."""
    notes = error_notes(errors, solution.variables)
    return dataclasses.replace(solution, diagnostics=solution.diagnostics | notes)


def warn_if_inaccurate(
    solution: Solution,
    remedy: str = "use larger bases, or a plain solve(), which refines them",
    limit: float = WARNING_LEVEL,
) -> None:
    """Give an `AccuracyWarning` that names the worst response, if its error exceeds `limit`."""
    diagnostics = solution.diagnostics
    if diagnostics["error"] <= limit:
        return
    errors = {
        (variable, shock): np.nan_to_num(error, nan=np.inf)
        for shock, by_variable in diagnostics["errors"].items()
        for variable, error in by_variable.items()
    }
    variable, shock = max(errors, key=errors.__getitem__)
    n_others = sum(error > limit for error in errors.values()) - 1
    others = f", and {n_others} more responses by over {limit:.1%}" if n_others else ""
    warn_user(
        f"by the method {diagnostics['method']}, the response of {variable} to {shock} errs by "
        f"about {errors[variable, shock]:.1%} of its peak{others} (see diagnostics['errors']); "
        f"{remedy}",
        AccuracyWarning,
    )


def lost_by_reduction(method: str, error: DeterminacyError) -> DeterminacyError:
    """The error for a reduced system without a unique stable solution, when the model has one."""
    count = str(error).partition(";")[0]
    return DeterminacyError(
        f"the model has a unique stable solution, but the method {method} loses it with these "
        f"options ({count}); solve without naming a method, or with larger bases"
    )
