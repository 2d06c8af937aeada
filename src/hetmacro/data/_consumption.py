"""Income growth, consumption growth and the real rate in the US (Ahn et al. 2017, section 5.2).

    dY_t = 100 Δlog Y_t,   dC_t = 100 Δlog C_t,   r_t = i_t / 4 − 100 Δlog P_{t+1},

with Y and C real and per person, i the Treasury bill rate in percent a year and P the GDP deflator.
"""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pandas as pd

from hetmacro.analysis import REGRESSION_LAGS
from hetmacro.data._series import SeriesFile
from hetmacro.data._source import FRED_QD_START, Source, quarter_range
from hetmacro.errors import InputError, unknown_name
from hetmacro.typing import Array

# FRED's id of the series in each role.
FRED_SERIES: dict[str, str] = {
    "output": "A939RX0Q048SBEA",
    "nondurables": "A796RX0Q048SBEA",
    "services": "A797RX0Q048SBEA",
    "treasury_bill": "TB3MS",
    "deflator": "GDPDEF",
}


def snapshot_growth(path: str | Path, first: str = "1953Q1", last: str = "2016Q2") -> pd.DataFrame:
    """US income growth, consumption growth and the real rate, from the bundled snapshot.

    Consumption is the total, durables included. docs/data.md describes the splices in 1959.

    Args:
        path: the snapshot, data/us_quarterly.csv in the repository.
        first: the sample's first quarter, such as "1953Q1".
        last: its last quarter.

    Returns:
        The columns dY, dC and r, in percent per quarter, as `sample_regressions` takes them. The
        rows start `REGRESSION_LAGS` quarters before `first`.
    """
    quarters = quarter_range(first, last, lags=REGRESSION_LAGS)
    file = SeriesFile(path)

    def growth(column: str, when: pd.PeriodIndex) -> Array:
        return Source(file, column).growth(when)

    def per_person(column: str, when: pd.PeriodIndex) -> Array:
        return growth(column, when) - growth("CNP16OV", when)

    consumption = [
        Source(file, "SW_CONS_GROWTH").values(quarters[quarters <= FRED_QD_START]),
        per_person("PCECC96", quarters[quarters > FRED_QD_START]),
    ]
    nominal_rate = [
        Source(file, "SW_FFR").values(quarters[quarters < FRED_QD_START]),
        Source(file, "TB3MS").values(quarters[quarters >= FRED_QD_START]) / 4,
    ]
    columns = {
        "dY": per_person("GDPC1", quarters),
        "dC": np.concatenate(consumption),
        "r": np.concatenate(nominal_rate) - growth("GDPDEF", quarters + 1),
    }
    return pd.DataFrame(columns, quarters)


def fred_growth(
    files: Mapping[str, str | Path], first: str = "1953Q1", last: str = "2016Q2"
) -> pd.DataFrame:
    """US income growth, consumption growth and the real rate, from the series of the paper.

    Consumption is nondurables plus services, as in Ahn et al. (2017), section 5.2.

    Args:
        files: a file for each role in `FRED_SERIES`. One file may serve several roles.
        first: the sample's first quarter, such as "1953Q1".
        last: its last quarter.

    Returns:
        The same frame as `snapshot_growth`.
    """
    quarters = quarter_range(first, last, lags=REGRESSION_LAGS)
    source = _sources_by_role(files)

    def consumption(when: pd.PeriodIndex) -> Array:
        return source["nondurables"].levels(when) + source["services"].levels(when)

    columns = {
        "dY": source["output"].growth(quarters),
        "dC": 100 * np.log(consumption(quarters) / consumption(quarters - 1)),
        "r": source["treasury_bill"].values(quarters) / 4 - source["deflator"].growth(quarters + 1),
    }
    return pd.DataFrame(columns, quarters)


def _sources_by_role(files: Mapping[str, str | Path]) -> dict[str, Source]:
    for role in files:
        if role not in FRED_SERIES:
            raise unknown_name("role", role, FRED_SERIES)
    absent = [f"{role} ({name})" for role, name in FRED_SERIES.items() if role not in files]
    if absent:
        raise InputError(f"no file given for {', '.join(absent)}")
    opened = {path: SeriesFile(path) for path in dict.fromkeys(files.values())}
    return {role: _source(role, opened[path]) for role, path in files.items()}


def _source(role: str, file: SeriesFile) -> Source:
    """The column with the role's FRED id, or else the file's only series whatever its name."""
    wanted = FRED_SERIES[role]
    only_growth = role in ("output", "deflator")
    has_id = wanted in map(str.upper, file.names)
    column = wanted if has_id else file.only_name() or wanted
    source = Source(file, column, any_scale=only_growth)
    if source.name.upper() in set(FRED_SERIES.values()) - {wanted}:
        raise InputError(f"{file.path}: holds {source.name}, but is given for {role} ({wanted})")
    return source
