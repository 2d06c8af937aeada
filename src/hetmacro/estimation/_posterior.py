"""The posterior distribution of a model's parameters: its density, its mode, and draws from it."""

import contextlib
import dataclasses
import math
import os
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from scipy import special

from hetmacro.core import Model, Solution, Statistic, SteadyState
from hetmacro.errors import ChainWarning, DeterminacyError, HetmacroError, InputError, unknown_name
from hetmacro.estimation._decompositions import History, smooth
from hetmacro.estimation._kalman import kalman_filter
from hetmacro.estimation._mode import climb, peak
from hetmacro.estimation._observables import (
    Observable,
    measurement_errors,
    observed_values,
    state_space,
)
from hetmacro.estimation._priors import Prior
from hetmacro.estimation._resolver import Resolver
from hetmacro.estimation._sampler import random_walk
from hetmacro.numerics import checked_number, checked_seed
from hetmacro.typing import Array

R_HAT_LIMIT = 1.1
MAX_DRAWS = "1e8"
WARM_UP_PER_PARAMETER = 150

Values: TypeAlias = "Mapping[str, float] | pd.Series"


@dataclass(frozen=True, eq=False)
class Mode:
    """The `values` with the highest posterior density, and a normal approximation near them."""

    values: dict[str, float]
    log_density: float
    _priors: dict[str, Prior]
    _centre: Array
    _root: Array

    def intervals(self, probability: float = 0.9) -> pd.DataFrame:
        """The columns mode, low and high. The approximation is normal in logs or logits."""
        probability = checked_number("probability", probability, "(0, 1)")
        widths = special.ndtri((1 + probability) / 2) * np.linalg.norm(self._root, axis=1)
        low, high = (_values(self._priors, self._centre + w)[0] for w in (-widths, widths))
        return pd.DataFrame({"mode": self.values, "low": low, "high": high})


class Posterior:
    """Made by `posterior`. Parameters left out of `values` stay at the start's.

    Attributes:
        start: the model's own values, or the prior's mean where it rules them out or has none.
        recomputes: the first stage of the solution that each draw goes through again.
    """

    def __init__(
        self,
        model: Model,
        data: pd.DataFrame,
        observables: Mapping[str, Observable],
        priors: Mapping[str, Prior],
        **solving: Any,
    ) -> None:
        self._data, self._observed = data.copy(), observed_values(data, observables)
        self._observables, self._priors = dict(observables), dict(priors)
        self.start = _starting_values(model, observables, priors)
        self._structural = [name for name in priors if name in model.parameters]
        started = model.replace(**{name: self.start[name] for name in self._structural})
        if started != model:
            solving.pop("steady", None)
        trials = {name: _trial_value(started, name, priors[name]) for name in self._structural}
        self._resolver = Resolver(started, trials, **solving)
        self.recomputes = self._resolver.recomputes
        # From here on a bad value only lowers the density, so a bad name has to show now.
        with contextlib.suppress(DeterminacyError):
            state_space(self.solution({}), observables)

    def solution(self, values: Values) -> Solution:
        complete = self._completed(values)
        return self._resolver(**{name: complete[name] for name in self._structural})

    def smooth(self, values: Values) -> History:
        errors = measurement_errors(self._observables, self._completed(values))
        pairs = zip(self._observables.items(), errors, strict=True)
        known = {name: dataclasses.replace(each, error=error) for (name, each), error in pairs}
        return smooth(self.solution(values), self._data, known)

    def log_likelihood(self, values: Values) -> float:
        space = state_space(self.solution(values), self._observables)
        errors = measurement_errors(self._observables, self._completed(values))
        return kalman_filter(space, self._observed, errors, list(self._observables)).log_likelihood

    def log_density(self, values: Values) -> float:
        """Log prior plus log likelihood. It is −inf wherever the model has no unique solution."""
        values = self._completed(values)
        total = sum(prior.log_density(values[name]) for name, prior in self._priors.items())
        if total == -math.inf:
            return total
        try:
            with np.errstate(all="ignore"):
                total += self.log_likelihood(values)
        except (HetmacroError, np.linalg.LinAlgError):
            return -math.inf
        return total if math.isfinite(total) else -math.inf

    def mode(self, start: "Values | None" = None) -> Mode:
        """The local maximum that a search from `start` reaches."""
        start = self._completed({} if start is None else start)
        for name, prior in self._priors.items():
            if prior.log_density(start[name]) == -math.inf:
                raise InputError(f"the start {name} = {start[name]} lies outside its prior")
        self.log_likelihood(start)  # A start without a likelihood raises, and says why.
        free = np.array([prior._free(start[name]) for name, prior in self._priors.items()])
        # In free coordinates the density has an inner peak even if the mode is at a bound.
        centre, root = peak(self._free_log_density, free)
        best = climb(lambda x: self.log_density(_values(self._priors, x)[0]), centre, root)
        values = _values(self._priors, best)[0]
        return Mode(values, self.log_density(values), self._priors, centre, root)

    def sample(
        self,
        mode: Mode,
        draws: int,
        *,
        seed: int,
        warm_up: int | None = None,
        checkpoints: str | os.PathLike[str] | None = None,
        progress: bool | str = True,
    ) -> pd.DataFrame:
        """One chain, with a column for each parameter and for `log_density`.

        `warm_up` draws, by default 150 for each parameter, come first and tune the proposal. With
        a folder of `checkpoints`, a chain that was stopped, or is lengthened, goes on where it was.
        `progress` turns the bar on standard error on or off, or labels it.
        """
        if list(mode._priors.items()) != list(self._priors.items()):
            raise InputError("this mode was found under other priors")
        draws = checked_number("draws", draws, f"[1, {MAX_DRAWS}]", whole=True)
        warm_up = WARM_UP_PER_PARAMETER * len(self._priors) if warm_up is None else warm_up
        rows = random_walk(
            self._free_log_density,
            mode._centre,
            mode._root,
            draws=draws,
            warm_up=checked_number("warm_up", warm_up, f"[0, {MAX_DRAWS}]", whole=True),
            seed=checked_seed(seed),
            checkpoints=None if checkpoints is None else Path(checkpoints),
            progress=f"chain {seed}" if progress is True else progress or "",
        )
        for row in rows:
            values, slope = _values(self._priors, row[:-1])
            row[:] = [*values.values(), row[-1] - slope]
        index = pd.RangeIndex(draws, name="draw")
        return pd.DataFrame(rows, index, [*self._priors, "log_density"])

    def _free_log_density(self, free: Array) -> float:
        values, slope = _values(self._priors, free)
        return self.log_density(values) + slope

    def _completed(self, values: Values) -> dict[str, float]:
        given = {name: value for name, value in values.items() if name != "log_density"}
        for name in given:
            if name not in self._priors:
                raise unknown_name("estimated parameter", name, self._priors)
        return self.start | given


def posterior(
    model: Model,
    data: pd.DataFrame,
    observables: Mapping[str, Observable],
    priors: Mapping[str, Prior],
    method: str | None = None,
    *,
    steady: SteadyState | None = None,
    statistics: Mapping[str, Statistic] | None = None,
    **options: Any,
) -> Posterior:
    """The posterior of the parameters that `priors` names. The last arguments are `solve`'s."""
    solving = {"method": method, "steady": steady, "statistics": statistics, "options": options}
    return Posterior(model, data, observables, priors, **solving)


def summarize(chains: Sequence[pd.DataFrame], probability: float = 0.9) -> pd.DataFrame:
    """By parameter: mean, sd, the central interval low to high, r_hat, ess_bulk and ess_tail.

    The last three are ArviZ's, from rank-normalised split chains. It warns if R-hat is 1.1 or more.
    """
    from arviz_stats.base import array_stats

    tail = (1 - checked_number("probability", probability, "(0, 1)")) / 2
    shapes = set() if isinstance(chains, pd.DataFrame) else {(len(c), *c) for c in chains}
    if len(shapes) != 1 or len(chains) < 2 or len(chains[0]) < 4:
        raise InputError("a summary needs two or more chains with the same parameters and length")
    names = pd.Index([name for name in chains[0] if name != "log_density"], name="parameter")
    draws = np.stack([chain[names].to_numpy().T for chain in chains], axis=1)
    pooled = draws.reshape(len(names), -1)
    with np.errstate(invalid="ignore", divide="ignore"):
        columns = {
            "mean": pooled.mean(axis=1),
            "sd": pooled.std(axis=1, ddof=1),
            "low": np.quantile(pooled, tail, axis=1),
            "high": np.quantile(pooled, 1 - tail, axis=1),
            "r_hat": np.nan_to_num(array_stats.rhat(draws), nan=np.inf, posinf=np.inf),
            "ess_bulk": array_stats.ess(draws, method="bulk"),
            "ess_tail": array_stats.ess(draws, method="tail", prob=(tail, 1 - tail)),
        }
    summary = pd.DataFrame(columns, names)
    if caution := not_converged(summary):
        warnings.warn(f"{caution} Run longer chains.", ChainWarning, stacklevel=2)
    return summary


def not_converged(summary: pd.DataFrame) -> str:
    """A sentence that says so, or nothing."""
    if (worst := summary["r_hat"].max()) < R_HAT_LIMIT:
        return ""
    return f"The chains have not converged: R-hat is {worst:.2f} for {summary['r_hat'].idxmax()}."


def _values(priors: Mapping[str, Prior], free: Array) -> tuple[dict[str, float], float]:
    """The parameters at these free coordinates, and the log of the Jacobian determinant."""
    pairs = [prior._value(x) for prior, x in zip(priors.values(), free.tolist(), strict=True)]
    values, slopes = zip(*pairs, strict=True)
    return dict(zip(priors, values, strict=True)), sum(slopes)


def _trial_value(model: Model, name: str, prior: Prior) -> float:
    """A second value that both the prior and the model allow."""
    free = prior._free(model.parameters[name])
    for step in (-0.1, 0.1, -1e-3, 1e-3):
        with contextlib.suppress(InputError):
            return model.replace(**{name: prior._value(free + step)[0]}).parameters[name]
    raise InputError(f"the model allows no value of {name} near {model.parameters[name]}")


def _starting_values(
    model: Model, observables: Mapping[str, Observable], priors: Mapping[str, Prior]
) -> dict[str, float]:
    if not priors:
        raise InputError("give at least one parameter a prior")
    errors = [each.error for each in observables.values() if isinstance(each.error, str)]
    measurement_errors(observables, dict.fromkeys(priors, 0.0))
    start = {}
    for name, prior in priors.items():
        if name not in model.parameters and name not in errors:
            raise unknown_name("parameter", name, [*model.parameters, *errors])
        if not isinstance(prior, Prior):
            raise InputError(f"the prior of {name} must be a Prior, not {prior!r}")
        if not isinstance(own := model.parameters.get(name, prior.mean), float):
            raise InputError(f"{name} is not a continuous parameter, so it cannot be estimated")
        start[name] = own if prior.log_density(own) > -math.inf else prior.mean
    return start
