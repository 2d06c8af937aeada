"""Adding the top-10% shares, which the repository cannot ship, to the observed aggregates."""

import logging
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from hetmacro.data._dates import dated_rows, find_dated_header
from hetmacro.data._table import Row, Table, key, quoted, read_tables
from hetmacro.data._wid import CODES, Share, is_wid, wid_shares
from hetmacro.errors import InputError

SHARES = tuple(CODES)
AUTHORS_COLUMNS = {
    "output": "Ygrowth",
    "consumption": "Cgrowth",
    "investment": "Igrowth",
    "wage": "wgrowth",
    "hours": "N",
    "inflation": "pi",
    "rate": "RB",
    "top_income_share": "I90share",
    "top_wealth_share": "w90share",
    "income_risk": "sigma2",
    "progressivity": "tauprog",
}
# The authors' file has no dates. These align it with the public series.
AUTHORS_SPAN = ("1954Q4", "2019Q4")

logger = logging.getLogger(__name__)


def inequality_data(path: str | Path, aggregates: pd.DataFrame) -> pd.DataFrame:
    """Add the top-10% shares of income and wealth to the observed aggregates.

    An export of the World Inequality Database, or a table by year, adds the columns
    `top_income_share` and `top_wealth_share`. They are 100 × log, demeaned, and observed in fourth
    quarters. The file of Bayer, Born and Luetticke (2020) instead replaces the aggregates with all
    eleven of its series, in percent. docs/data.md describes the formats.

    Args:
        path: the file, as delimited text or .xlsx.
        aggregates: the result of `us_observables`.

    Returns:
        The observables in the quarters of `aggregates`. The frame's `attrs["source"]` says which
        kind of file it was.
    """
    expected = (
        "the header of a WID export, of the authors' file, "
        f"or of a table with year, {' and '.join(SHARES)}"
    )
    tables = read_tables(Path(path), _find_header, expected)
    exports = [table for table in tables if is_wid(table.header)]
    authors = [table for table in tables if _is_authors(table.header)]
    if exports:
        frame = _with_shares(aggregates, wid_shares(exports))
        frame.attrs["source"] = "a WID export"
    elif authors:
        frame = _authors_data(_only(authors), aggregates.index)
        frame.attrs["source"] = "the authors' file"
    else:
        frame = _with_shares(aggregates, _annual_shares(tables))
        frame.attrs["source"] = "a table of shares"
    return frame


def _find_header(rows: Sequence[Row]) -> int | None:
    for i, row in enumerate(rows):
        if is_wid(row) or _is_authors(row):
            return i
    return find_dated_header(rows)


def _is_authors(row: Row) -> bool:
    # A few names suffice, so that a file which lacks one is told which.
    return len(set(map(key, row.cells)) & set(map(key, AUTHORS_COLUMNS.values()))) >= 3


def _only(tables: Sequence[Table]) -> Table:
    if len(tables) > 1:
        sheets = " and ".join(repr(table.sheet) for table in tables)
        raise InputError(f"{tables[0].path}: the sheets {sheets} hold the same series; keep one")
    return tables[0]


def _authors_data(table: Table, quarters: pd.PeriodIndex) -> pd.DataFrame:
    columns = {ours: table.column(theirs) for ours, theirs in AUTHORS_COLUMNS.items()}
    rows = list(table.rows())
    span = pd.period_range(*AUTHORS_SPAN, freq="Q")
    covers = f"the authors' file covers {span[0]} to {span[-1]}"
    if len(rows) != len(span):
        raise table.error(f"{covers} in {len(span)} rows without dates, but this has {len(rows)}")
    outside = quarters.difference(span)
    if len(outside):
        raise table.error(f"{covers}, but the sample includes {outside[0]}")
    frame = pd.DataFrame({name: table.numbers(rows, at) for name, at in columns.items()}, span)
    empty = frame.columns[frame.count() == 0]
    if len(empty):
        raise table.error(f"column {AUTHORS_COLUMNS[empty[0]]!r} has no values")
    # Without dates, the rhythm of the annual series is the only check on the order of the rows.
    misplaced = frame[list(SHARES)].notna().any(axis=1).to_numpy() & (span.quarter != 4)
    if misplaced.any():
        at = int(misplaced.argmax())
        raise table.error(f"a top share in {span[at]}, which is not a fourth quarter", rows[at])
    in_percent = [[row.cells[at].endswith("%") for at in columns.values()] for row in rows]
    return (frame * np.where(in_percent, 1, 100)).reindex(quarters)


def _annual_shares(tables: Sequence[Table]) -> dict[str, Share]:
    shares = {}
    for name in SHARES:
        table = _only([table for table in tables if name in table.keys] or tables[:1])
        column = table.column(name)
        rows, dates, _ = dated_rows(table, (12,))
        by_year = {date.year: row for date, row in zip(dates, rows, strict=True)}
        shares[name] = Share(table, column, by_year)
    return shares


def _with_shares(aggregates: pd.DataFrame, shares: dict[str, Share]) -> pd.DataFrame:
    quarters = aggregates.index
    return aggregates.assign(**{name: _logged(name, shares[name], quarters) for name in shares})


def _logged(name: str, share: Share, quarters: pd.PeriodIndex) -> pd.Series:
    """100 × the log of a share, demeaned, in the fourth quarters among `quarters`."""
    table, column, by_year = share
    numbers = table.numbers(list(by_year.values()), column, any_scale=True)
    fourth = quarters[quarters.quarter == 4]
    sample = pd.Series(numbers, list(by_year)).reindex(fourth.year)
    observed = sample.dropna()
    if len(observed) < 2:
        span = f"from {quarters[0]} to {quarters[-1]}"
        raise table.error(f"{name} needs values for two years {span}, found {len(observed)}")
    # The richest tenth hold at least a tenth, so fractions and percentages cannot be confused.
    whole = 100 if observed.median() > 1 else 1
    for year, value in observed.items():
        if not whole / 10 <= value <= whole:
            cell = quoted(by_year[year].cells[column])
            bounds = f"{whole / 10:g} and {whole}"
            raise table.error(f"{name} must lie between {bounds}, not {cell}", by_year[year])
    absent = sample.index.difference(observed.index)
    if len(absent):
        years = ", ".join(map(str, absent))
        logger.warning("%s: no %s for %s; treated as unobserved", table.path, name, years)
    logs = 100 * np.log(sample.set_axis(fourth))
    return (logs - logs.mean()).reindex(quarters)
