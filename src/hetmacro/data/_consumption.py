"""Income growth, consumption growth and the real rate in the US (Ahn et al. 2017, section 5.2).

    dY_t = 100 Δlog Y_t,   dC_t = 100 Δlog C_t,   r_t = i_t / 4 − 100 Δlog P_{t+1},

with Y and C real and per person, i the Treasury bill rate in percent a year and P the GDP deflator.
"""

import re
from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pandas as pd

from hetmacro._errors import InputError, unknown_name
from hetmacro._types import Array
from hetmacro.analysis._sensitivity import N_LAGS
from hetmacro.data._series import read_series

FRED_SERIES: dict[str, str] = {
    "output": "A939RX0Q048SBEA",
    "nondurables": "A796RX0Q048SBEA",
    "services": "A797RX0Q048SBEA",
    "treasury_bill": "TB3MS",
    "deflator": "GDPDEF",
}

# The snapshot's PCECC96 and TB3MS begin here. Earlier quarters come from Smets and Wouters.
SPLICE = pd.Period("1959Q1", "Q")


def snapshot_growth(path: Path, first: str = "1953Q1", last: str = "2016Q2") -> pd.DataFrame:
    """`dY`, `dC` and `r` from the snapshot, from `N_LAGS` quarters before `first` to `last`.

    C is total consumption, durables included. See docs/data.md for the splices in 1959.
    """
    quarters = _quarters(first, last)

    def growth(column: str, when: pd.PeriodIndex) -> Array:
        return _Source(path, column).growth(when)

    def per_person(column: str, when: pd.PeriodIndex) -> Array:
        return growth(column, when) - growth("CNP16OV", when)

    consumption = [
        _Source(path, "SW_CONS_GROWTH").values(quarters[quarters <= SPLICE]),
        per_person("PCECC96", quarters[quarters > SPLICE]),
    ]
    nominal_rate = [
        _Source(path, "SW_FFR").values(quarters[quarters < SPLICE]),
        _Source(path, "TB3MS").values(quarters[quarters >= SPLICE]) / 4,
    ]
    columns = {
        "dY": per_person("GDPC1", quarters),
        "dC": np.concatenate(consumption),
        "r": np.concatenate(nominal_rate) - growth("GDPDEF", quarters + 1),
    }
    return pd.DataFrame(columns, quarters)


def fred_growth(
    files: Mapping[str, Path], first: str = "1953Q1", last: str = "2016Q2"
) -> pd.DataFrame:
    """As `snapshot_growth`, from a file for each role in `FRED_SERIES`.

    C is nondurables plus services, as in the paper.
    """
    quarters = _quarters(first, last)
    source = _sources_by_role(files)

    def consumption(when: pd.PeriodIndex) -> Array:
        return source["nondurables"].levels(when) + source["services"].levels(when)

    columns = {
        "dY": source["output"].growth(quarters),
        "dC": 100 * np.log(consumption(quarters) / consumption(quarters - 1)),
        "r": source["treasury_bill"].values(quarters) / 4 - source["deflator"].growth(quarters + 1),
    }
    return pd.DataFrame(columns, quarters)


class _Source:
    """A series that names its file when it cannot supply a quarter."""

    def __init__(self, path: Path, column: str | None = None) -> None:
        self._series = read_series(path, column)
        self.name = str(self._series.name)
        self._label = f"{path}: column {self.name!r}"

    def values(self, quarters: pd.PeriodIndex) -> Array:
        values = self._series.reindex(quarters).to_numpy()
        if len(missing := quarters[np.isnan(values)]):
            raise InputError(
                f"{self._label} has no value for {missing[0]}, which the sample needs; "
                f"it runs from {self._series.index[0]} to {self._series.index[-1]}"
            )
        return values

    def levels(self, quarters: pd.PeriodIndex) -> Array:
        values = self.values(quarters)
        if len(invalid := quarters[values <= 0]):
            raise InputError(
                f"{self._label} is {self._series[invalid[0]]:g} in {invalid[0]}; "
                "it must be a positive level, not a growth rate"
            )
        return values

    def growth(self, quarters: pd.PeriodIndex) -> Array:
        before = self.levels(quarters - 1)
        return 100 * np.log(self.levels(quarters) / before)


def _sources_by_role(files: Mapping[str, Path]) -> dict[str, _Source]:
    for role in files:
        if role not in FRED_SERIES:
            raise unknown_name("role", role, FRED_SERIES)
    if absent := [f"{role} ({name})" for role, name in FRED_SERIES.items() if role not in files]:
        raise InputError(f"no file given for {', '.join(absent)}")
    sources = {role: _Source(path) for role, path in files.items()}
    for role, source in sources.items():
        if source.name != FRED_SERIES[role] and source.name in FRED_SERIES.values():
            raise InputError(
                f"{files[role]}: holds {source.name}, but is given for {role} ({FRED_SERIES[role]})"
            )
    return sources


def _quarters(first: str, last: str) -> pd.PeriodIndex:
    """The sample, preceded by the quarters that serve as lags."""
    for name, text in (("first", first), ("last", last)):
        if not re.fullmatch(r"[12][0-9]{3}[Qq][1-4]", str(text)):
            raise InputError(f"{name} must be a quarter such as '1953Q1', not {text!r}")
    start, end = pd.Period(first, "Q"), pd.Period(last, "Q")
    if end < start:
        raise InputError(f"the sample ends in {end}, before it starts in {start}")
    return pd.period_range(start - N_LAGS, end, name="quarter")
