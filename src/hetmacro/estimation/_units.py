"""The check that data are percent deviations from the steady state, by the model's own yardstick.

Each series is compared with what the model implies for a sample of the same quarters. So a short or
a persistent sample may stay far from zero, where a long one of growth rates may not.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy import special

from hetmacro.core import StateSpace
from hetmacro.errors import DataWarning, warn_user
from hetmacro.estimation._observables import Observable
from hetmacro.typing import Array

# A mean is far from zero at this many of its own standard errors (a chance below 1e-5), provided
# that it is also this share of the series' standard deviation.
STANDARD_ERRORS = 4.5
MATERIAL = 0.25
# A model may miss the size of a series' changes by this factor. Wrong units miss it by 100.
SCALE = 10.0
# A series with a trend spreads over more than this many of the model's standard deviations.
TREND = 6.0
# While parameters are still to be estimated, this factor replaces each of those.
PROVISIONAL = 20.0
# Changes are called too small only if there are this many, and the model gives them this chance.
FEWEST_CHANGES = 8
CHANCE = 1e-6
# More changes than this would only confirm that the sample is long enough to tell.
MOST_CHANGES = 200


@dataclass(frozen=True, eq=False)
class Sample:
    """One series' values, and what the model expects of them.

    Attributes:
        quarters: the rows in which it is observed.
        values: in those rows.
        autocovariances: the model's, by lag, without measurement error.
        error: the standard deviation of that error.
    """

    quarters: NDArray[np.intp]
    values: Array
    autocovariances: Array
    error: float

    @cached_property
    def model_sd(self) -> float:
        return float(np.sqrt(self.autocovariances[0] + self.error**2))

    def scale(self, error: float) -> float:
        """The size of the changes between observations, over the model's with this error."""
        if len(self.values) < 2:
            return 1.0
        lagged = self.autocovariances[np.diff(self.quarters)]
        expected = 2 * (self.autocovariances[0] - lagged.mean() + error**2)
        return (
            float(np.sqrt(np.mean(np.diff(self.values) ** 2) / expected)) if expected > 0 else 1.0
        )

    def least_scale(self) -> float:
        """The `scale` below which the model's own samples fall only with the chance `CHANCE`."""
        quarters = self.quarters[: MOST_CHANGES + 1]
        levels = self.autocovariances[np.abs(quarters[:, None] - quarters)]
        changes = np.diff(np.diff(levels, axis=0), axis=1)
        if len(changes) < FEWEST_CHANGES or not changes.any():
            return 0.0
        # Their sum of squares is about chi-squared, with Satterthwaite's degrees of freedom.
        freedom = np.trace(changes) ** 2 / np.sum(changes**2)
        return float(np.sqrt(2 * special.gammaincinv(freedom / 2, CHANCE) / freedom))

    def model_sd_of_mean(self) -> float:
        seen = np.bincount(self.quarters - self.quarters[0]).astype(float)
        pairs = np.correlate(seen, seen, "full")[len(seen) - 1 :]  # by how far apart they are
        total = 2 * pairs @ self.autocovariances[: len(pairs)] - pairs[0] * self.autocovariances[0]
        return float(np.sqrt(max(total, 0) + pairs[0] * self.error**2) / pairs[0])

    def own_sd_of_mean(self) -> float:
        """Without the model: that of an AR(1) fitted to the values, or of noise if that is more."""
        centred = self.values - self.values.mean()
        if not centred.any():
            return 0.0
        persistence = max(centred[1:] @ centred[:-1] / (centred @ centred), 0)
        return float(centred.std() * np.sqrt((1 + persistence) / (1 - persistence) / len(centred)))


def doubts_about_units(
    space: StateSpace,
    data: Array,
    errors: Array,
    observables: Mapping[str, Observable],
    provisional: bool = False,
) -> dict[str, str]:
    """What is wrong with each series that the model cannot have produced.

    The arguments are those of `kalman_filter`. If the parameters are `provisional`, only what their
    estimation is unlikely to explain counts.
    """
    autocovariances = _own_autocovariances(space, len(observables), len(data))
    doubts = {}
    for column, (name, observable) in enumerate(observables.items()):
        quarters = np.flatnonzero(~np.isnan(data[:, column]))
        sample = Sample(quarters, data[quarters, column], autocovariances[column], errors[column])
        if sample.model_sd > 0 and (doubt := _doubt(sample, observable, provisional)):
            doubts[name] = doubt
    return doubts


def warn_of_units(doubts: Mapping[str, str]) -> None:
    """One warning for all the series, at the caller of the function that calls this."""
    if doubts:
        found = "; ".join(f"{name} {doubt}" for name, doubt in doubts.items())
        warn_user(
            f"the data do not look like the model's: {found}. Give percent deviations from the "
            "steady state (100 × the log, or a rate in percent a quarter), less any mean or trend. "
            "If they are that already, check the sizes of the model's shocks",
            DataWarning,
        )


def _doubt(sample: Sample, observable: Observable, provisional: bool) -> str | None:
    mean, sd = sample.values.mean(), sample.values.std()
    scale = sample.scale(sample.error)
    # Data that move more than the model does may also stray further from zero.
    allowance = max(1.0, scale, sd / sample.model_sd)
    furthest = STANDARD_ERRORS * allowance * sample.model_sd_of_mean()
    if provisional and observable.change:
        furthest = max(furthest, STANDARD_ERRORS * sample.own_sd_of_mean())
    elif provisional:  # More persistent shocks could hold a level away from zero throughout.
        furthest = PROVISIONAL * allowance * sample.model_sd
    yardstick = f"where the model's standard deviation is {sample.model_sd:.3g}"
    if abs(mean) > max(furthest, MATERIAL * sd):
        return f"has the mean {mean:.3g}, {yardstick} and its mean is zero"

    factor = PROVISIONAL if provisional else SCALE
    if scale > factor:
        return f"moves {scale:.0f} times as much as in the model, as if in basis points"
    # A generous measurement error is no sign of wrong units.
    signal = sample.scale(0.0)
    if signal < 1 / factor and signal < sample.least_scale():
        return f"moves {signal:.2g} times as much as in the model, as if in fractions"
    if sd > (PROVISIONAL if provisional else TREND) * max(1.0, scale) * sample.model_sd:
        return f"has the standard deviation {sd:.3g}, as if it had a trend, {yardstick}"
    return None


def _own_autocovariances(space: StateSpace, n_series: int, n_lags: int) -> Array:
    """(series, lags): the covariance of each of the first series with its own past."""
    observation = space.observation[:n_series]
    with_states = space.covariance @ observation.T
    lags = []
    for _ in range(n_lags):
        lags.append((observation.T * with_states).sum(axis=0))
        with_states = space.transition @ with_states
    autocovariances = np.array(lags).T
    autocovariances[:, 0] = np.maximum(autocovariances[:, 0], 0)  # A constant's may round below.
    return autocovariances
