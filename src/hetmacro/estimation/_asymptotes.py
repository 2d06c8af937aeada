"""The mode of a posterior whose priors may have an infinite density at an end."""

from collections.abc import Mapping

import numpy as np

from hetmacro.errors import ModelWarning, warn_user
from hetmacro.estimation._peak import LogDensity, climb
from hetmacro.estimation._priors import Prior
from hetmacro.typing import Array

# In logs or logits: a step that lowers the density at any inner peak, and a distance that only a
# search on its way to an end goes. There rounding can stop it before the density stops rising.
STEP = 0.5
FAR = 8.0


def finite_mode(
    log_density: LogDensity, priors: Mapping[str, Prior], centre: Array, root: Array
) -> Array:
    """Climb from `centre` to a peak of the parameters' density, all in free coordinates.

    A parameter that would run to its prior's asymptote stays at `centre` instead, with a warning.
    """
    movable = root.copy()
    while True:
        best = climb(log_density, centre, movable)
        runaways = [
            (axis, name, end)
            for axis, (name, prior) in enumerate(priors.items())
            for end in prior._asymptotes
            if movable[axis].any() and _runs_to(end, axis, log_density, centre, best)
        ]
        if not runaways:
            return best
        for axis, name, end in runaways:
            movable[axis] = 0
            prior = priors[name]
            warn_user(
                f"the posterior has no peak in {name}: like its prior, it rises without bound "
                f"towards {end:g}. The mode holds it at {prior._value(centre[axis])[0]:.3g}, where "
                f"the density of its {'logit' if prior.family == 'beta' else 'log'} peaks; report "
                f"a chain's mean, or give the prior an sd below {prior._largest_bounded_sd:.3g}",
                ModelWarning,
            )


def _runs_to(end: float, axis: int, log_density: LogDensity, centre: Array, best: Array) -> bool:
    towards = np.eye(len(best))[axis] * (1 if end else -1)
    still_rises = log_density(best + STEP * towards) >= log_density(best)
    return bool(still_rises or (best - centre) @ towards > FAR)
