"""A variant's posterior, from a cached linear system and cached data."""

from types import SimpleNamespace
from typing import Any

from hetmacro.estimation._posterior import Posterior
from hetmacro.models._bbl_priors import specification


def stated(reduced: SimpleNamespace, data: SimpleNamespace, variant: str) -> dict[str, Any]:
    """All that `posterior_of` needs, in a form that can be cached."""
    model = reduced.model if variant == "RANK" else reduced.model.replace(variant=variant)
    parts = {"model": model, "system": reduced.system, "variant": variant}
    return parts | {"data": data.frame, "source": data.source}


def posterior_of(problem: SimpleNamespace) -> Posterior:
    observables, priors = specification(problem.variant, list(problem.data))
    return Posterior(problem.model, problem.data, observables, priors, system=problem.system)
