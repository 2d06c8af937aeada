"""Adding the top-10% shares, which the repository cannot ship, to the observed aggregates."""

import logging
import os
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from hetmacro.data._authors_file import authors_data, is_authors
from hetmacro.data._date_columns import DateColumns
from hetmacro.data._dates import dated_rows, find_dated_header
from hetmacro.data._table import Row, Table, quoted, read_tables
from hetmacro.data._wid import CODES, Share, described, is_wid, wid_shares
from hetmacro.errors import DataWarning, InputError, warn_user

SHARES = tuple(CODES)

logger = logging.getLogger(__name__)


def inequality_data(
    path: str | Path | Sequence[str | Path], aggregates: pd.DataFrame
) -> pd.DataFrame:
    """Add the top-10% shares of income and wealth to the observed aggregates.

    An export of the World Inequality Database, or a table by year, adds the columns
    `top_income_share` and `top_wealth_share`. They are 100 × log, demeaned, and observed in fourth
    quarters. The file of Bayer, Born and Luetticke (2020) instead replaces the aggregates with all
    eleven of its series, in percent. docs/data.md describes the formats.

    A WID series that is not stated to be for equal-split adults, such as `shweal_z`, is taken with
    a `DataWarning`.

    Args:
        path: the file, as delimited text or .xlsx, or a list of files that hold the two shares.
        aggregates: the result of `us_observables`.

    Returns:
        The observables in the quarters of `aggregates`. The frame's `attrs["source"]` says which
        kind of file it was.
    """
    paths = [path] if isinstance(path, str | os.PathLike) else path
    files = [_tables_in(each) for each in dict.fromkeys(map(Path, paths))]
    if not files:
        raise InputError("the list of files with the top shares is empty; name at least one")
    tables = [table for file in files for table in file]
    authors = [table for table in tables if is_authors(table.header)]
    if authors:
        if len(files) > 1:
            raise authors[0].error("the authors' file holds every series, so give it alone")
        frame = authors_data(authors, aggregates.index)
        frame.attrs["source"] = "the authors' file"
        return frame

    shares = _shares_in(tables)
    logged = {name: _logged(name, share, aggregates.index) for name, share in shares.items()}
    for name, share in shares.items():
        if share.vague_label:
            warn_user(_unit_unknown(name, share), DataWarning)
    frame = aggregates.assign(**logged)
    frame.attrs["source"] = _kinds_of_file(list(shares.values()))
    return frame


def _tables_in(path: Path) -> list[Table]:
    """The file's tables. Beside an export or the authors' series, other sheets are ignored."""
    expected = (
        "the header of a WID export, of the authors' file, "
        f"or of a table with year, {' and '.join(SHARES)}"
    )
    tables = read_tables(path, _find_header, expected)
    exports = [table for table in tables if is_wid(table.header)]
    authors = [table for table in tables if is_authors(table.header)]
    return exports or authors or tables


def _find_header(rows: Sequence[Row]) -> int | None:
    for i, row in enumerate(rows):
        if is_wid(row) or is_authors(row):
            return i
    return find_dated_header(rows)


def _shares_in(tables: Sequence[Table]) -> dict[str, Share]:
    """The one series of each share that the tables hold between them."""
    exports = [table for table in tables if is_wid(table.header)]
    plain = [table for table in tables if not is_wid(table.header)]
    found = wid_shares(exports)
    shares = {}
    for name in SHARES:
        series = [share for its_name, share in found if its_name == name]
        series += [_annual_share(table, name) for table in plain if name in table.keys]
        if not series and plain:
            plain[-1].column(name)  # raises, and suggests the nearest name
        if not series:
            files = " and ".join(dict.fromkeys(str(table.path) for table in exports))
            raise InputError(
                f"{files}: no values of {described(name)}; export it too, and list both files"
            )
        shares[name] = _only_series(name, series)
    return shares


def _annual_share(table: Table, name: str) -> Share:
    column = table.column(name)
    rows, calendar = DateColumns(table).dated(column)
    rows, dates, _ = dated_rows(table, rows, calendar, (12,))
    return Share(table, column, {date.year: row for date, row in zip(dates, rows, strict=True)})


def _only_series(name: str, series: list[Share]) -> Share:
    """The series to use. One whose unit is stated goes before one whose unit is not."""
    first, *others = [share for share in series if not share.vague_label] or series
    for other in others:
        if _cells(other) != _cells(first):
            raise other.table.error(
                f"a second series of {CODES[name]} ({name}), which differs from the one in "
                f"{first.table.path}; keep one",
                next(iter(other.by_year.values())),
            )
    return first


def _cells(share: Share) -> dict[int, str]:
    return {year: row.cells[share.column] for year, row in share.by_year.items()}


def _unit_unknown(name: str, share: Share) -> str:
    return (
        f"{share.table.path}: {share.vague_label!r} does not say whose share it is. It is taken "
        "for equal-split adults, but WID's default series may mix in individuals or tax units. "
        f"To be sure, export {described(name)}, or use the bulk file WID_data_US.csv"
    )


def _kinds_of_file(shares: Sequence[Share]) -> str:
    kinds = {
        "a WID export" if is_wid(share.table.header) else "a table of shares" for share in shares
    }
    return " and ".join(sorted(kinds))


def _logged(name: str, share: Share, quarters: pd.PeriodIndex) -> pd.Series:
    """100 × the log of a share, demeaned, in the fourth quarters among `quarters`."""
    table, column, by_year, _ = share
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
