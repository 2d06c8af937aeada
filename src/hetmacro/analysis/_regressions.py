"""Sensitivity and smoothness of consumption (Ahn et al. 2017, Tables 8 and 9).

Each lagged variable is held as a vector, such that inner products are covariances: its centred
observations in a sample, a column of the covariance matrix's square root in a population.
A constant r drops out of the regressions. A slope that is not identified raises `InputError`.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
import pandas as pd
from statsmodels.regression.linear_model import OLS
from statsmodels.sandbox.regression.gmm import IV2SLS

from hetmacro.errors import InputError
from hetmacro.numerics import check_type
from hetmacro.typing import Array

REGRESSION_LAGS = 4
VARIABLES = ("dY", "dC", "r")

# A combination of standardised instruments with a smaller deviation than this is rounding error.
# Covariances are squares, so they resolve fewer digits than observations do.
SAMPLE_RESOLUTION = 1e-10
POPULATION_RESOLUTION = 1e-6

Term: TypeAlias = tuple[str, int]  # a variable and its lag
Vectors: TypeAlias = dict[Term, Array]

TERMS = [(name, lag) for lag in range(REGRESSION_LAGS + 1) for name in VARIABLES]


@dataclass(frozen=True)
class Regression:
    """dC on a constant and `regressors`, of which the first has the slope of interest."""

    regressors: tuple[Term, ...]
    instruments: tuple[Term, ...] = ()


REGRESSIONS = {
    "ols": Regression((("dY", 2),)),
    "ols_with_rate": Regression((("dY", 2), ("r", 2))),
    "iv": Regression((("dY", 0),), (("dY", 2),)),
    "campbell_mankiw": Regression(
        (("dY", 0), ("r", 0)), tuple((name, lag) for name in ("dY", "r") for lag in (2, 3, 4))
    ),
}

# One more observation than the largest first stage has coefficients.
MIN_OBSERVATIONS = 2 + max(len(regression.instruments) for regression in REGRESSIONS.values())

# (y, regressors, an orthonormal basis of the instruments or None) ↦ (first slope, standard error)
Estimator: TypeAlias = Callable[[Array, Array, Array | None], tuple[float, float]]


def sample_regressions(growth: pd.DataFrame) -> pd.DataFrame:
    """How sensitive consumption is to income, and how smooth, in a sample.

    The statistics are those of Tables 8 and 9 in Ahn et al. (2017):

        income_sd                     σ(dY)
        income_autocorrelation        corr(dY_t, dY_{t−2})
        ols                           β in dC_t = α + β dY_{t−2} + ε_t
        ols_with_rate                 β in dC_t = α + β dY_{t−2} + γ r_{t−2} + ε_t
        iv                            β in dC_t = α + β dY_t + ε_t, instrumented by dY_{t−2}
        campbell_mankiw               β in dC_t = α + β dY_t + γ r_t + ε_t, instrumented by the
                                      lags 2 to 4 of dY and r
        relative_sd                   σ(dC) / σ(dY)
        consumption_autocorrelation   corr(dC_t, dC_{t−2})

    Args:
        growth: a row a quarter, with income growth `dY`, consumption growth `dC` and the interest
            rate `r`. The first `REGRESSION_LAGS` rows are used only as lags.

    Returns:
        The `estimate` of each statistic and, for a slope, its homoskedastic `standard_error`.

    Example:
        >>> import numpy as np
        >>> import pandas as pd
        >>> from hetmacro.analysis import sample_regressions
        >>> dY, r = np.random.default_rng(0).standard_normal((2, 100))
        >>> growth = pd.DataFrame({"dY": dY, "dC": 0.5 * dY, "r": r})
        >>> print(sample_regressions(growth).loc["campbell_mankiw", "estimate"].round(6))
        0.5
    """
    values = _checked_sample(growth)
    n = len(values) - REGRESSION_LAGS
    vectors = {}
    for name, lag in TERMS:
        x = values[REGRESSION_LAGS - lag : len(values) - lag, VARIABLES.index(name)]
        # Subtracting an observation first leaves a constant series exactly zero.
        x = x - x[0]
        vectors[name, lag] = (x - x.mean()) / np.sqrt(n - 1)
    rows = _statistics(vectors, _sample_slope, SAMPLE_RESOLUTION)
    return pd.DataFrame(np.array(list(rows.values())), list(rows), ["estimate", "standard_error"])


def population_regressions(autocovariances: Array) -> pd.Series:
    """The statistics of `sample_regressions`, in an infinitely long sample of x = (dY, dC, r).

    Args:
        autocovariances: Cov(x_i[t], x_j[t − k]) by (k, i, j), of shape (REGRESSION_LAGS + 1, 3, 3).
            A `StateSpace` gives them.

    Returns:
        The value of each statistic.
    """
    vectors = dict(zip(TERMS, _covariance_root(autocovariances).T, strict=True))
    rows = _statistics(vectors, _population_slope, POPULATION_RESOLUTION)
    return pd.Series({name: estimate for name, (estimate, _) in rows.items()})


def _statistics(
    vectors: Vectors, estimator: Estimator, resolution: float
) -> dict[str, tuple[float, float]]:
    """Each statistic's estimate and standard error, which is NaN for all but a sample's slopes."""
    sd = {term: float(np.linalg.norm(vector)) for term, vector in vectors.items()}
    for name in ("dY", "dC"):
        if sd[name, 0] == 0 or sd[name, 2] == 0:
            raise InputError(f"{name} does not vary, so the statistics are not defined")
    unit = {term: vector / sd[term] for term, vector in vectors.items() if sd[term] > 0}

    def columns(terms: tuple[Term, ...]) -> Array:
        return np.column_stack([unit[term] for term in terms if term in unit])

    def slope(name: str, regression: Regression) -> tuple[float, float]:
        x = columns(regression.regressors)
        basis = _basis(columns(regression.instruments or regression.regressors), resolution)
        if not _has_full_rank(basis.T @ x):
            raise InputError(
                f"the slope {name!r} is not identified: its regressors are collinear, "
                "or its instruments do not predict them"
            )
        estimate, error = estimator(vectors["dC", 0], x, basis if regression.instruments else None)
        scale = sd[regression.regressors[0]]
        return estimate / scale, error / scale

    return {
        "income_sd": (sd["dY", 0], np.nan),
        "income_autocorrelation": (float(unit["dY", 0] @ unit["dY", 2]), np.nan),
        **{name: slope(name, regression) for name, regression in REGRESSIONS.items()},
        "relative_sd": (sd["dC", 0] / sd["dY", 0], np.nan),
        "consumption_autocorrelation": (float(unit["dC", 0] @ unit["dC", 2]), np.nan),
    }


def _basis(columns: Array, resolution: float) -> Array:
    """An orthonormal basis of the span of unit `columns`, without the directions of mere noise."""
    left, singular_values, _ = np.linalg.svd(columns, full_matrices=False)
    return left[:, singular_values > resolution]


def _has_full_rank(fitted: Array) -> bool:
    """Whether normal equations in these fitted unit regressors still give a few digits."""
    values = np.linalg.svd(fitted, compute_uv=False)
    return len(values) == fitted.shape[1] and bool(values[-1] > max(1e-6 * values[0], 1e-10))


def _sample_slope(y: Array, x: Array, instruments: Array | None) -> tuple[float, float]:
    constant = np.full((len(y), 1), len(y) ** -0.5)
    if instruments is None:
        fit = OLS(y, np.hstack([x, constant]), hasconst=True).fit()
    else:
        fit = IV2SLS(y, np.hstack([x, constant]), np.hstack([instruments, constant])).fit()
    return fit.params[0], fit.bse[0]


def _population_slope(y: Array, x: Array, instruments: Array | None) -> tuple[float, float]:
    if instruments is not None:
        y, x = instruments.T @ y, instruments.T @ x
    return np.linalg.lstsq(x, y)[0][0], np.nan


def _checked_sample(growth: pd.DataFrame) -> Array:
    """The values by (quarter, variable)."""
    check_type("growth", growth, pd.DataFrame)
    if any(list(growth.columns).count(name) != 1 for name in VARIABLES):
        raise InputError(f"the sample needs the columns dY, dC and r, not {list(growth.columns)}")
    if len(growth) < REGRESSION_LAGS + MIN_OBSERVATIONS:
        raise InputError(
            f"the sample needs {REGRESSION_LAGS} quarters of lags and at least "
            f"{MIN_OBSERVATIONS} more, but has {len(growth)} in all"
        )
    try:
        values = np.column_stack([growth[name].to_numpy(float) for name in VARIABLES])
    except (TypeError, ValueError):
        raise InputError("the columns dY, dC and r must hold numbers") from None
    if not np.isfinite(values).all():
        row, column = np.argwhere(~np.isfinite(values))[0]
        raise InputError(f"{VARIABLES[column]} is {values[row, column]} in row {growth.index[row]}")
    return values


def _covariance_root(autocovariances: Array) -> Array:
    """S with SᵀS the covariance matrix of `TERMS`; (15, 15)."""
    gamma = np.asarray(autocovariances, dtype=float)
    shape = (REGRESSION_LAGS + 1, len(VARIABLES), len(VARIABLES))
    if gamma.shape != shape:
        raise InputError(f"autocovariances must have the shape {shape}, not {gamma.shape}")
    if not np.isfinite(gamma).all():
        raise InputError("autocovariances must be finite")
    lags = range(REGRESSION_LAGS + 1)
    covariance = np.block(
        [[gamma[j - i] if j >= i else gamma[i - j].T for j in lags] for i in lags]
    )
    sd = np.sqrt(np.abs(covariance.diagonal()))
    scale = np.where(sd > 0, sd, 1.0)
    correlation = covariance / np.outer(scale, scale)
    eigenvalues, eigenvectors = np.linalg.eigh((correlation + correlation.T) / 2)
    violation = max(-eigenvalues[0], np.abs(correlation - correlation.T).max())
    if violation > 1e-6:
        raise InputError(
            "no stationary process has these autocovariances: their correlation matrix misses "
            f"being symmetric and positive semidefinite by {violation:.1e}"
        )
    return np.sqrt(eigenvalues.clip(0))[:, None] * eigenvectors.T * sd
