"""Whether priors suit what they are put on, and where a search under them can start."""

import dataclasses
from collections.abc import Mapping

from hetmacro.core import Model
from hetmacro.errors import InputError, ModelWarning, unknown_name, warn_user
from hetmacro.estimation._observables import Observable, measurement_errors
from hetmacro.estimation._priors import Prior
from hetmacro.numerics import NON_NEGATIVE, REAL, checked_number, ends_of

# A prior may put this much of its mass where its parameter cannot be.
STRAY_MASS = 0.01


def check_priors(
    model: Model, observables: Mapping[str, Observable], priors: Mapping[str, Prior]
) -> None:
    """Raise if a prior cannot be used, and warn if it probably does not say what was meant."""
    _check_names(model, observables, priors)
    for name, prior in priors.items():
        for doubt in (_stray_mass(name, prior, _allowed(model, name)), _asymptote(name, prior)):
            if doubt:
                warn_user(doubt, ModelWarning)


def starting_values(model: Model, priors: Mapping[str, Prior]) -> dict[str, float]:
    """The model's own value of each estimated parameter, or else its prior's mean.

    If the parameter cannot take that either, it is the prior's median over the values it can take.
    """
    start = {}
    for name, prior in priors.items():
        own = model.parameters.get(name, prior.mean)
        low, high = prior._support
        value = own if low < own < high else prior.mean
        allowed = _allowed(model, name)
        try:
            start[name] = checked_number(name, value, allowed)
        except InputError:
            start[name] = prior._median_between(*ends_of(allowed))
    return start


def _check_names(
    model: Model, observables: Mapping[str, Observable], priors: Mapping[str, Prior]
) -> None:
    if not priors:
        raise InputError("give at least one parameter a prior")
    errors = [each.error for each in observables.values() if isinstance(each.error, str)]
    for name in errors:
        if name in model.parameters:
            raise InputError(
                f"{name} names both a measurement error and a parameter of the model; give the "
                f"error a name of its own, such as '{name}_error'"
            )
    measurement_errors(observables, dict.fromkeys(priors, 0.0))  # A named error needs a prior.
    for name, prior in priors.items():
        if name not in model.parameters and name not in errors:
            raise unknown_name("parameter", name, [*model.parameters, *errors])
        if not isinstance(prior, Prior):
            raise InputError(f"the prior of {name} must be a Prior, not {prior!r}")
        if not isinstance(model.parameters.get(name, prior.mean), float):
            raise InputError(f"{name} is not a continuous parameter, so it cannot be estimated")


def _allowed(model: Model, name: str) -> str:
    """The interval in which a parameter must lie. Any other name is a measurement error's."""
    if name not in model.parameters:
        return NON_NEGATIVE
    declared = {field.name: field.metadata for field in dataclasses.fields(model)}
    allowed = declared[name].get("allowed", REAL)
    return allowed if isinstance(allowed, str) else REAL


def _stray_mass(name: str, prior: Prior, allowed: str) -> str | None:
    low, high = ends_of(allowed)
    inside = prior._mass_below(high) - prior._mass_below(low)
    remedy = (
        "choose one that stays inside, such as a beta for a share or a persistence, a gamma or an "
        "inverse gamma for a positive number, or Prior.uniform"
    )
    if inside < 1e-9:
        raise InputError(f"{name} must lie in {allowed}, where its prior has no mass; {remedy}")
    if 1 - inside <= STRAY_MASS:
        return None
    return (
        f"{name} must lie in {allowed}, but its {prior.family} prior has {1 - inside:.0%} of its "
        f"mass outside. That part is cut off, so the prior's mean and sd are not as stated; "
        f"{remedy}"
    )


def _asymptote(name: str, prior: Prior) -> str | None:
    if not prior._asymptotes:
        return None
    ends = " and ".join(f"{end:g}" for end in prior._asymptotes)
    return (
        f"the {prior.family} prior of {name} has an infinite density at {ends}, so the posterior "
        f"may have no mode; with the mean {prior.mean:g} give it an sd below "
        f"{prior._largest_bounded_sd:.3g}"
    )
