"""The posterior distribution of a model's parameters: its density, its mode, and draws from it."""

import contextlib
import dataclasses
import math
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from hetmacro.core import Described, Model, Solution, Statistic, SteadyState, listed
from hetmacro.discrete import DifferenceSystem
from hetmacro.errors import DeterminacyError, HetmacroError, InputError, unknown_name
from hetmacro.estimation._asymptotes import finite_mode
from hetmacro.estimation._decompositions import History, smooth
from hetmacro.estimation._failures import Failures
from hetmacro.estimation._kalman import kalman_filter
from hetmacro.estimation._mode import Mode
from hetmacro.estimation._observables import (
    Observable,
    measurement_errors,
    observed_values,
    state_space,
)
from hetmacro.estimation._peak import peak
from hetmacro.estimation._prior_checks import check_priors, starting_values
from hetmacro.estimation._priors import Prior, free_coordinates, values_at
from hetmacro.estimation._resolver import Resolver
from hetmacro.estimation._sampler import random_walk
from hetmacro.estimation._units import doubts_about_units, warn_of_units
from hetmacro.numerics import check_type, checked_number, checked_seed
from hetmacro.typing import Array

MAX_DRAWS = "1e8"
WARM_UP_PER_PARAMETER = 150

Values: TypeAlias = "Mapping[str, float] | pd.Series"


def posterior(
    model: Model,
    data: pd.DataFrame,
    observables: Mapping[str, Observable],
    priors: Mapping[str, Prior],
    method: str | None = None,
    *,
    steady: SteadyState | None = None,
    statistics: Mapping[str, Statistic] | None = None,
    system: DifferenceSystem | None = None,
    check: bool = True,
    **options: Any,
) -> "Posterior":
    """Set up the Bayesian estimation of some of a model's parameters.

    Args:
        model: any model. Its own values are where searches start, if the priors allow them.
        data: a row for every quarter and a column for each observable, in the units of `irf`. A
            missing value is NaN.
        observables: for each column that is used, how it relates to the model.
        priors: one for each parameter to estimate, and for each measurement error with a name.
        method: a solution method that gives a state space; by default that of `Model.solve`.
        steady: the model's steady state, which is computed if it is not given.
        statistics: further scalars to report or to observe, as in `Model.solve`.
        system: the model's linear system from `hetmacro.discrete`, in place of `method` and
            `steady`. Only parameters of the aggregate conditions and of the shocks can then be
            estimated. That none of them is a target of the steady state's calibration goes
            unchecked.
        check: whether to estimate the solution's error at each mode, and at two draws of each
            chain. An error above 1% gives an `AccuracyWarning`.
        **options: the method's own, as in `Model.solve`.

    Returns:
        The posterior, with its `log_density`, `mode` and `sample`. Data in other units give a
        `DataWarning`, and a prior that is unbounded or leaves its range a `ModelWarning`.

    Example:
        >>> import hetmacro as hm
        >>> model = hm.model_named("bkm-ra", tfp_persistence=0.8)
        >>> data = model.solve("full").simulate(300, seed=0)
        >>> observables = {"Y": hm.Observable("Y"), "C": hm.Observable("C")}
        >>> priors = {"tfp_persistence": hm.Prior("beta", 0.5, 0.2)}
        >>> mode = hm.posterior(model, data, observables, priors, "full").mode()
        >>> round(mode.values["tfp_persistence"], 1)
        0.8
    """
    check_type("model", model, Model)
    observed = observed_values(data, observables)
    check_priors(model, observables, priors)
    start = starting_values(model, priors)
    structural = [name for name in priors if name in model.parameters]
    started = model.replace(**{name: start[name] for name in structural})
    resolver = Resolver(
        started,
        trials={name: _trial_value(started, name, priors[name]) for name in structural},
        method=method,
        steady=steady if started == model else None,
        statistics=statistics,
        options=options,
        system=system,
    )
    made = Posterior(resolver, data.copy(), observed, dict(observables), dict(priors), start, check)
    warn_of_units(made._first_doubts)
    return made


class Posterior(Described):
    """A posterior distribution. Make one with `posterior`, not with this class.

    Its methods take `values` of the estimated parameters by name, such as a row of a chain. Any
    that are left out stay at `start`.

    Attributes:
        priors: the prior of each estimated parameter.
        start: the model's own values, or the prior's mean where it rules them out or has none.
        recomputes: the first stage of the solution that each draw goes through again.
    """

    def __init__(
        self,
        resolver: Resolver,
        data: pd.DataFrame,
        observed: Array,
        observables: dict[str, Observable],
        priors: dict[str, Prior],
        start: dict[str, float],
        check: bool = True,
    ) -> None:
        self._check = check
        self.priors = priors
        self.start = start
        self.recomputes = resolver.recomputes
        self._resolver = resolver
        self._data = data
        self._observed = observed
        self._observables = observables
        self._structural = [name for name in priors if name in resolver.model.parameters]
        self._failures = Failures()
        self._first_doubts: dict[str, str] = {}
        # From here on a bad value only lowers the density, so a bad name has to show now.
        with contextlib.suppress(DeterminacyError):
            self._first_doubts = self._doubts_before_estimation()

    def solution(self, values: Values, check: bool = False) -> Solution:
        """Solve the model, and raise if it has no unique stable solution.

        Args:
            values: of the estimated parameters.
            check: whether to estimate its error, as `Model.solve` does.

        Returns:
            The solution there.
        """
        return self._solution(self._completed(values), check)

    def smooth(self, values: Values) -> History:
        """Run the Kalman filter and smoother on the data.

        Args:
            values: of the estimated parameters.

        Returns:
            The history that the data imply there, as from `hetmacro.smooth`.
        """
        complete = self._completed(values)
        errors = measurement_errors(self._observables, complete)
        observables = {
            name: dataclasses.replace(observable, error=error)
            for (name, observable), error in zip(self._observables.items(), errors, strict=True)
        }
        return smooth(self._solution(complete), self._data, observables)

    def log_likelihood(self, values: Values) -> float:
        """Evaluate the likelihood, and raise if the model has no unique stable solution.

        Args:
            values: of the estimated parameters.

        Returns:
            The log density of the data there.
        """
        return self._log_likelihood(self._completed(values))

    def log_density(self, values: Values) -> float:
        """Evaluate the posterior, up to a constant.

        Args:
            values: of the estimated parameters.

        Returns:
            The log prior plus the log likelihood. It is −inf outside the priors, and wherever the
            model has no unique stable solution. Where a solver fails it is −inf too, with an
            `AccuracyWarning`.
        """
        self._failures = Failures()
        density = self._log_density(self._completed(values))
        self._failures.warn("the log density is −inf")
        return density

    def mode(self, start: "Values | None" = None) -> Mode:
        """Search for the highest density.

        Args:
            start: the values from which the search starts; the attribute `start` by default.

        Returns:
            The local maximum that it reaches.
        """
        first = self._completed({} if start is None else start)
        for name, prior in self.priors.items():
            if prior.log_density(first[name]) == -math.inf:
                raise InputError(f"the start {name} = {first[name]} lies outside its prior")
        self._log_likelihood(first)  # A start without a likelihood raises, and says why.
        self._failures = Failures()
        # In free coordinates the density has an inner peak even if the mode is at a bound.
        centre, root = peak(self._free_log_density, free_coordinates(self.priors, first))
        best = finite_mode(
            lambda free: self._log_density(values_at(self.priors, free)[0]),
            self.priors,
            centre,
            root,
        )
        values, _ = values_at(self.priors, best)
        self._failures.forget_absurd(self.priors, values)
        self._failures.warn("the search may have missed a higher peak")
        if not self._first_doubts:
            warn_of_units(self._doubts(values))
        if self._check:
            self._solution(values, check=True)
        return Mode(values, self._log_density(values), dict(self.priors), centre, root)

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
        """Run one chain of random-walk Metropolis-Hastings.

        Args:
            mode: the result of `mode`. The chain starts near it, with steps shaped by its Hessian.
            draws: how many are kept.
            seed: of this chain. Give each chain its own.
            warm_up: draws that come first and tune the steps; 150 for each parameter by default.
            checkpoints: a folder. A chain that was stopped, or is lengthened, then goes on where it
                was, to the same draws.
            progress: turns the bar on standard error on or off, or labels it.

        Returns:
            A row for each draw, with a column for each parameter and for `log_density`.
        """
        check_type("mode", mode, Mode)
        if list(mode._priors.items()) != list(self.priors.items()):
            raise InputError("this mode was found under other priors")
        draws = checked_number("draws", draws, f"[1, {MAX_DRAWS}]", whole=True)
        warm_up = WARM_UP_PER_PARAMETER * len(self.priors) if warm_up is None else warm_up
        self._failures = Failures()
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
        self._failures.forget_rare()
        self._failures.warn("the draws leave out a part of the posterior")
        for row in rows:  # from free coordinates back to the parameters
            values, log_jacobian = values_at(self.priors, row[:-1])
            row[:] = [*values.values(), row[-1] - log_jacobian]
        chain = pd.DataFrame(rows, pd.RangeIndex(draws, name="draw"), [*self.priors, "log_density"])
        if self._check:
            for draw in {draws // 2, draws - 1}:
                self._solution(chain.loc[draw], check=True)
        return chain

    def _completed(self, values: Values) -> dict[str, float]:
        """A value for every estimated parameter. The methods below take nothing less."""
        given = {name: value for name, value in values.items() if name != "log_density"}
        for name in given:
            if name not in self.priors:
                raise unknown_name("estimated parameter", name, self.priors)
        return self.start | given

    def _solution(self, complete: Mapping[str, float], check: bool = False) -> Solution:
        return self._resolver.solve({name: complete[name] for name in self._structural}, check)

    def _log_likelihood(self, complete: Mapping[str, float]) -> float:
        space = state_space(self._solution(complete), self._observables)
        errors = measurement_errors(self._observables, complete)
        return kalman_filter(space, self._observed, errors, list(self._observables)).log_likelihood

    def _log_density(self, complete: Mapping[str, float]) -> float:
        total = sum(prior.log_density(complete[name]) for name, prior in self.priors.items())
        if total == -math.inf:
            return total
        self._failures.n_trials += 1
        try:
            with np.errstate(all="ignore"):
                total += self._log_likelihood(complete)
        except (HetmacroError, np.linalg.LinAlgError) as error:
            self._failures.record(complete, error)
            return -math.inf
        if math.isnan(total):
            self._failures.record(complete, FloatingPointError("the filter gives NaN"))
        return total if math.isfinite(total) else -math.inf

    def _free_log_density(self, free: Array) -> float:
        values, log_jacobian = values_at(self.priors, free)
        return self._log_density(values) + log_jacobian

    def _doubts(self, complete: Mapping[str, float], provisional: bool = False) -> dict[str, str]:
        space = state_space(self._solution(complete), self._observables)
        errors = measurement_errors(self._observables, complete)
        return doubts_about_units(space, self._observed, errors, self._observables, provisional)

    def _doubts_before_estimation(self) -> dict[str, str]:
        """About the series whose units fit neither the start nor the priors' means."""
        doubts = self._doubts(self.start, provisional=True)
        means = {name: prior.mean for name, prior in self.priors.items()}
        if doubts and means != self.start:
            with contextlib.suppress(HetmacroError, np.linalg.LinAlgError):
                remaining = self._doubts(means, provisional=True)
                return {name: doubt for name, doubt in doubts.items() if name in remaining}
        return doubts

    def _title(self) -> str:
        return f"Posterior of {type(self._resolver.model).__name__}"

    def _facts(self) -> Mapping[str, object]:
        n_quarters, n_series = self._observed.shape
        return {
            "parameters": listed(self.priors),
            "data": f"{n_series} series over {n_quarters} quarters",
        }

    def _table(self) -> tuple[str, pd.DataFrame]:
        priors = pd.DataFrame(map(dataclasses.asdict, self.priors.values()), list(self.priors))
        caption = f"Priors. Each draw recomputes {self.recomputes}."
        return caption, priors.assign(start=pd.Series(self.start))


def _trial_value(model: Model, name: str, prior: Prior) -> float:
    """A second value that both the prior and the model allow."""
    free = prior._free(model.parameters[name])
    for step in (-0.1, 0.1, -1e-3, 1e-3):
        with contextlib.suppress(InputError):
            value, _ = prior._value(free + step)
            return model.replace(**{name: value}).parameters[name]
    raise InputError(f"the model allows no value of {name} near {model.parameters[name]}")
