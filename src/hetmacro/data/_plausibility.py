"""Judging by its values whether a freely named column can be the series for its role."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from hetmacro.data._fred_roles import FRED_SERIES, PER_PERSON
from hetmacro.data._source import Source

# Bounds that the US series have kept well within.
MAX_REAL_GROWTH = 4.0  # percent a year and per person, over a long sample
LONG_SAMPLE = 80  # quarters
MAX_BILL_RATE = 30.0  # percent a year
MIN_PEAK_BILL_RATE = 0.25  # percent a year, in a sample longer than the spell at the lower bound
LOWER_BOUND_SPELL = 32  # quarters
MAX_CONSUMPTION_RATIO = 20.0  # between services and nondurables


def doubts(source: Mapping[str, Source], quarters: pd.PeriodIndex) -> Iterator[str]:
    """The signs that a column without its role's FRED id is another series, or in other units."""
    unlabelled = [role for role, each in source.items() if each.name.upper() != FRED_SERIES[role]]
    for role in unlabelled:
        sign = _odd_values(role, source[role], quarters)
        if sign:
            yield f"{source[role].label} {sign}; check that it is {role} ({FRED_SERIES[role]})"
    if "nondurables" in unlabelled or "services" in unlabelled:
        nondurables, services = source["nondurables"], source["services"]
        ratio = np.median(services.levels(quarters) / nondurables.levels(quarters))
        if not 1 / MAX_CONSUMPTION_RATIO < ratio < MAX_CONSUMPTION_RATIO:
            yield (
                f"{services.label} is {ratio:.3g} times {nondurables.label}; "
                "they are added, so give both in the same units"
            )


def _odd_values(role: str, source: Source, quarters: pd.PeriodIndex) -> str | None:
    if role == "treasury_bill":
        peak = source.values(quarters).max()
        if peak > MAX_BILL_RATE:
            return f"reaches {peak:g}, too much for a rate in percent a year"
        if peak < MIN_PEAK_BILL_RATE and len(quarters) > LOWER_BOUND_SPELL:
            return f"never exceeds {peak:g}, as if it were a fraction and not in percent a year"
    if role in PER_PERSON and len(quarters) >= LONG_SAMPLE:
        yearly = round(4 * source.growth(quarters).mean(), 1)
        if yearly > MAX_REAL_GROWTH:
            return f"grows by {yearly:g}% a year, as if it were nominal or not per person"
    return None
