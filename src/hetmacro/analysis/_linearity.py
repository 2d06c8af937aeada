"""Are the responses linear? The checks of Boppart, Krusell and Mitman (2017), section 5.2.3."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import combinations
from typing import Any

import pandas as pd

from hetmacro.core import Model
from hetmacro.errors import InputError
from hetmacro.numerics import checked_number
from hetmacro.solvers._transition import Transitions


@dataclass(frozen=True, eq=False)
class Linearity:
    """Nonlinear transitions beside what the response to a small positive shock predicts for them.

    Attributes:
        nonlinear, linear: responses, with the columns (experiment, variable).
        gaps: the largest difference by experiment and variable, in % of the linear path's peak.
    """

    nonlinear: pd.DataFrame
    linear: pd.DataFrame
    gaps: pd.DataFrame


def linearity(
    model: Model, horizon: float = 40, *, small: float = 0.01, large: float = 2.0, **options: Any
) -> Linearity:
    """Try each shock at ±`small` and ±`large` standard deviations, and each pair together.

    Experiments have names such as "tfp -2" and "tfp +2, investment -2". `options` go to
    `transition`.
    """
    small, large = (
        checked_number(*pair, "(0, inf)") for pair in (("small", small), ("large", large))
    )
    shocks = [name for name, shock in model.shocks().items() if shock.volatility > 0]
    if not shocks or small >= large:
        raise InputError("the checks need a shock with some volatility, and small below large")
    experiments: list[Mapping[str, float]] = [
        {name: size} for name in shocks for size in (small, -small, large, -large)
    ]
    experiments += [
        {a: large, b: sign * large} for a, b in combinations(shocks, 2) for sign in (1, -1)
    ]

    def label(sizes: Mapping[str, float]) -> str:
        return ", ".join(f"{name} {size:+g}" for name, size in sizes.items())

    transitions = Transitions(model, **options)
    paths = {label(sizes): transitions.after(sizes, horizon).responses for sizes in experiments}
    unit = {name: paths[label({name: small})] / small for name in shocks}
    predicted = {
        label(sizes): sum(size * unit[name] for name, size in sizes.items())
        for sizes in experiments
    }
    nonlinear, linear = pd.concat(paths, axis=1), pd.concat(predicted, axis=1)
    peaks = linear.abs().max()
    # A variable that the shock leaves alone has only rounding noise for a peak.
    peaks = peaks.where(peaks > 1e-5 * peaks.groupby(level=0).transform("max"))
    gaps = 100 * (nonlinear - linear).abs().max() / peaks
    return Linearity(nonlinear, linear, gaps.unstack(sort=False))
