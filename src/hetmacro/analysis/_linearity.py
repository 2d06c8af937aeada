"""Are the responses linear? The checks of Boppart, Krusell and Mitman (2017), section 5.2.3."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import combinations
from typing import Any

import pandas as pd

from hetmacro.analysis._transition import Transitions
from hetmacro.core import Described, Model
from hetmacro.errors import InputError
from hetmacro.numerics import POSITIVE, check_type, checked_number


@dataclass(frozen=True, eq=False, repr=False)
class Linearity(Described):
    """Nonlinear transitions beside what the response to a small positive shock predicts for them.

    Attributes:
        nonlinear: the transitions' responses, with the columns (experiment, variable).
        linear: the predictions, with the same columns.
        gaps: the largest difference by experiment and variable, in % of the linear path's peak.
    """

    nonlinear: pd.DataFrame
    linear: pd.DataFrame
    gaps: pd.DataFrame

    def _title(self) -> str:
        return "Linearity"

    def _facts(self) -> Mapping[str, object]:
        return {"experiments": len(self.gaps), "largest gap": f"{self.gaps.max(axis=None):.3g}%"}

    def _table(self) -> tuple[str, pd.DataFrame]:
        return "Gaps, in percent of the linear path's peak", self.gaps


def linearity(
    model: Model, horizon: float = 40, *, small: float = 0.01, large: float = 2.0, **options: Any
) -> Linearity:
    """Test whether responses scale with a shock's size and sign, and whether two shocks add up.

    Each shock is tried at ±`small` and ±`large`, and each pair of shocks together.

    Args:
        model: any model.
        horizon: the last date that is compared, in quarters.
        small: the impulse whose response counts as linear, in standard deviations.
        large: the impulse that tests it.
        **options: `steady`, `statistics`, `n_dates`, `tolerance` and the options of `transition`.

    Returns:
        The paths and their gaps. Experiments have names such as "tfp -2" and
        "tfp +2, investment -2".

    Example:
        >>> import hetmacro as hm
        >>> checks = hm.linearity(hm.model_named("bkm-ra"), horizon=20)
        >>> bool(checks.gaps.loc["tfp -2", "Y"] < 1)
        True
    """
    check_type("model", model, Model)
    small = checked_number("small", small, POSITIVE)
    large = checked_number("large", large, POSITIVE)
    shocks = [name for name, shock in model.shocks().items() if shock.volatility > 0]
    if not shocks or small >= large:
        raise InputError("the checks need a shock with some volatility, and small below large")
    alone = [{name: size} for name in shocks for size in (small, -small, large, -large)]
    pairs = [{a: large, b: sign * large} for a, b in combinations(shocks, 2) for sign in (1, -1)]
    experiments = {_label(sizes): sizes for sizes in alone + pairs}

    transitions = Transitions(model, **options)
    paths = {name: transitions.after(each, horizon).responses for name, each in experiments.items()}
    per_deviation = {shock: paths[_label({shock: small})] / small for shock in shocks}
    predicted = {
        name: sum(size * per_deviation[shock] for shock, size in sizes.items())
        for name, sizes in experiments.items()
    }
    nonlinear = pd.concat(paths, axis=1)
    linear = pd.concat(predicted, axis=1)
    peaks = linear.abs().max()
    # A variable that the shock leaves alone has only rounding noise for a peak.
    peaks = peaks.where(peaks > 1e-5 * peaks.groupby(level=0).transform("max"))
    gaps = 100 * (nonlinear - linear).abs().max() / peaks
    return Linearity(nonlinear, linear, gaps.unstack(sort=False))


def _label(sizes: Mapping[str, float]) -> str:
    return ", ".join(f"{name} {size:+g}" for name, size in sizes.items())
