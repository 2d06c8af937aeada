"""Checks of a model in discrete time at its steady state. Each names what is wrong."""

from collections.abc import Mapping

import numpy as np

from hetmacro.core import Equations, Nudge, Statistic, SteadyState, Variables, check_at_rest
from hetmacro.discrete._household_block import HouseholdBlock
from hetmacro.discrete._model import Choices, DiscreteEquations, aggregate_equations, scalar_levels
from hetmacro.discrete._motion_checks import check_motion
from hetmacro.errors import (
    DeterminacyError,
    HetmacroError,
    InputError,
    ModelError,
    ModelWarning,
    warn_user,
)
from hetmacro.numerics import check_masses_at_rest
from hetmacro.typing import Array, Numeric

NEGLIGIBLE = 1e-5
# Equations are independent at almost every complex rate of growth, or at none.
ANY_GROWTH = 0.6 + 0.7j


class DependentEquationsError(ModelError, DeterminacyError):
    """A slip in the model, which also leaves it without a unique solution."""


def equations_at(
    model: DiscreteEquations,
    steady: SteadyState,
    statistics: Mapping[str, Statistic],
    moved: Nudge,
    with_households: bool = True,
) -> Equations:
    """The model's equations when both periods' scalars are `moved`, and the arrays are not."""
    levels = scalar_levels(model, steady)
    x = moved(levels)
    ahead = moved(levels)
    residuals, outputs = aggregate_equations(model, x, ahead, steady)
    others = {f"the equation for {name}": entry for name, entry in residuals.items()}
    others |= {f"the output {name}": entry for name, entry in outputs.items()}
    if not (model.integrals and with_households):
        return Equations({}, others)
    households = HouseholdBlock(model, steady, statistics, levels)
    results = households.results(households.choose(steady.v, x, ahead), steady.g, x, ahead)
    return Equations(dict(zip(("v", "g", "sums"), results, strict=True)), others)


def stationary_choices(households: HouseholdBlock) -> Choices:
    """The choices at the steady state, provided that they have its shapes."""
    steady = households.steady
    try:
        choices = households.choices
    except HetmacroError:
        raise
    except (ValueError, IndexError) as error:
        raise ModelError(
            f"choose() fails at a steady state whose v has the shape {steady.v.shape} ({error}); "
            "check that the steady state has this model's grid"
        ) from error
    if np.shape(choices.v) != steady.v.shape:
        raise InputError(
            f"the steady state's v has the shape {steady.v.shape}, and that of choose() has "
            f"{np.shape(choices.v)}; pass this model's own steady state"
        )
    return choices


def check_households(households: HouseholdBlock) -> None:
    """Raise unless the stationary choices give each integral, and keep every mass."""
    steady = households.steady
    choices = stationary_choices(households)
    missing = set(households.model.integrals) - set(choices.outcomes)
    if missing:
        raise ModelError(f"Choices.outcomes lacks the integrals: {', '.join(sorted(missing))}")
    for name in households.model.integrals:
        shape = np.shape(choices.outcomes[name])
        pairs = zip(shape[::-1], steady.g.shape[::-1], strict=False)
        if len(shape) > steady.g.ndim or any(n not in (1, wanted) for n, wanted in pairs):
            raise ModelError(
                f"the outcome {name} has the shape {shape}, which does not broadcast to that of g, "
                f"{steady.g.shape}"
            )
    check_motion(choices.motion)
    check_masses_at_rest("g", steady.g)
    _check_statistics(households)


def check_moving_households(households: HouseholdBlock, moved: Nudge) -> None:
    """Raise unless the motion keeps every household when the scalars leave the steady state."""
    x, ahead = moved(households.levels), moved(households.levels)
    motion = households.choose(households.steady.v, x, ahead).motion
    check_motion(motion, " when prices and shocks move")


def household_residual(households: HouseholdBlock, sizes: Mapping[str, float]) -> float:
    """How far v, g and each integral are from reproducing themselves, if that is little."""
    steady = households.steady
    v, g, sums = households.at_rest
    gaps = [np.abs((v - steady.v) / households.value_scale).max(), np.abs(g - steady.g).sum()]
    check_at_rest("the households' problem for v", gaps[0], gaps[0], 0.0)
    check_at_rest("the law of motion of g", gaps[1], gaps[1], 0.0)
    for name, total in zip(households.model.integrals, sums, strict=False):
        gap = abs(total - households.levels[name])
        check_at_rest(f"the integral {name}", gap, gap / sizes[name], NEGLIGIBLE)
        gaps.append(gap / sizes[name])
    return float(max(gaps))


def aggregate_residual(residuals: Mapping[str, Numeric], terms: Array) -> float:
    """The largest residual as a share of its equation's `terms`, if that is small."""
    shares = [0.0]
    for (name, residual), size in zip(residuals.items(), terms, strict=True):
        gap = abs(float(residual))
        shares.append(gap / (size or 1.0))
        check_at_rest(f"the equation for {name}", gap, shares[-1], NEGLIGIBLE)
    return max(shares)


def check_independent(slopes: Array, names: list[str]) -> None:
    """Raise if some of the aggregate equations, `names`, follow from the others.

    `slopes` are by (equation, period, endogenous scalar), with each scalar in units of its size.
    """
    if not names:
        return
    rows = slopes[:, 0] + ANY_GROWTH * slopes[:, 1]
    rows = rows / np.maximum(np.abs(rows).max(axis=1, keepdims=True), np.finfo(float).tiny)
    mixtures, singular_values, _ = np.linalg.svd(rows, full_matrices=False)
    weights = np.abs(mixtures[:, singular_values < 1e-12]).max(axis=1, initial=0)
    dependent = [name for name, weight in zip(names, weights, strict=True) if weight > 1e-6]
    if len(dependent) == 1:
        raise DependentEquationsError(
            f"indeterminate: the equations are not independent, since that for {dependent[0]} "
            "contains no variable to first order; state it in another form"
        )
    if dependent:
        raise DependentEquationsError(
            f"indeterminate: the equations for {', '.join(dependent)} are not independent; replace "
            "one with the condition that is missing"
        )


def _check_statistics(households: HouseholdBlock) -> None:
    """Each must be a scalar, and must not turn on a name that is both an outcome and a scalar."""
    if not households.statistics:
        return
    g = households.steady.g
    choices, levels = households.choices, households.levels
    seen = vars(households.seen_by_statistics(choices, g, levels, levels))
    shared = [name for name in choices.outcomes if np.ndim(seen[name]) == 0]
    shuffled = {"g": np.random.default_rng(0).dirichlet(np.ones(g.size)).reshape(g.shape)}
    for name, statistic in households.statistics.items():
        value = statistic(Variables(**seen))
        if np.ndim(value):
            raise ModelError(f"the statistic {name} has the shape {np.shape(value)}, so sum it")
        for variable in shared:
            other = _scalar_or_nan(statistic, seen | {variable: choices.outcomes[variable]})
            if np.isnan(other) or abs(other - value) <= 1e-4 * abs(other):
                continue
            message = (
                f"the name {variable} in the statistic {name} is ambiguous: x.{variable} is the "
                f"aggregate, which gives {value:.3g}, and the outcome at each node would give "
                f"{other:.3g}; write x.by_node.{variable} or x.aggregate.{variable}"
            )
            # As written, does it see the distribution at all?
            if not abs(_scalar_or_nan(statistic, seen | shuffled) - value) > 1e-6 * abs(other):
                raise ModelError(message)
            warn_user(message, ModelWarning)


def _scalar_or_nan(statistic: Statistic, names: Mapping[str, Numeric]) -> float:
    try:
        with np.errstate(all="ignore"):
            value = statistic(Variables(**names))
    except (ValueError, TypeError, IndexError, HetmacroError):
        return np.nan
    return np.nan if np.ndim(value) else float(value)
