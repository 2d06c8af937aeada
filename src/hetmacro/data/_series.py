"""One quarterly series from a table with dates: FRED's, FRED-QD or a spreadsheet."""

from itertools import compress
from pathlib import Path
from textwrap import shorten

import pandas as pd

from hetmacro.data._date_columns import DateColumns
from hetmacro.data._dates import dated_rows, find_dated_header
from hetmacro.data._numbers import MISSING, readings
from hetmacro.data._table import Table, key, read_tables
from hetmacro.errors import InputError

MONTHS_PER_QUARTER = 3


def read_series(path: str | Path, column: str | None = None) -> pd.Series:
    """Read one quarterly series from a table with dates.

    The file has a row for each month or for each quarter; docs/data.md lists the formats. Months
    are averaged, and a quarter that lacks one of its three is missing. If the table has several
    columns of dates, each series takes its own.

    Args:
        path: the file, as delimited text or .xlsx.
        column: the series' name. It may be left out if the file holds only one.

    Returns:
        The values by quarter, from the first quarter that has one to the last. Any that are
        missing in between are NaN.

    Example:
        >>> import tempfile
        >>> import hetmacro as hm
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     hm.data.write_text(f"{folder}/gdp.csv", "date,GDP\\n2000Q1,100\\n2000Q2,101.5\\n")
        ...     hm.data.read_series(f"{folder}/gdp.csv").tolist()
        [100.0, 101.5]
    """
    return SeriesFile(path).series(column)


class SeriesFile:
    """The series in a file, on all of its sheets."""

    def __init__(self, path: str | Path) -> None:
        self.path = Path(path)
        expected = "a header with a date column, such as 'observation_date' or 'DATE'"
        self._tables = read_tables(self.path, find_dated_header, expected)
        self._dates = {table.sheet: DateColumns(table) for table in self._tables}
        self._columns = [
            (table, table.header.cells[at])
            for table in self._tables
            for at in self._dates[table.sheet].series
        ]
        self.names = [name for _, name in self._columns]

    def only_name(self) -> str | None:
        """The name of the file's series if it has just one, columns of remarks aside."""
        if len(self.names) == 1:
            return self.names[0]
        numeric = [name for table, name in self._columns if _may_be_series(table, name)]
        return numeric[0] if len(numeric) == 1 else None

    def series(self, column: str | None, any_scale: bool = False) -> pd.Series:
        """As `read_series`. See `Table.numbers` for `any_scale`."""
        table, position = self._find(column)
        name = table.header.cells[position]
        rows, calendar = self._dates[table.sheet].dated(position)
        rows, dates, step = dated_rows(table, rows, calendar, (MONTHS_PER_QUARTER, 1))
        quarters = pd.PeriodIndex(dates, freq="Q", name="quarter")
        values = pd.Series(table.numbers(rows, position, any_scale), quarters, name=name)
        # Among monthly series, a quarterly one fills the same month of every quarter.
        filled = [d.month % MONTHS_PER_QUARTER for d in compress(dates, values.notna())]
        is_quarterly = step == MONTHS_PER_QUARTER or (len(filled) >= 4 and len(set(filled)) == 1)
        per_quarter = 1 if is_quarterly else MONTHS_PER_QUARTER
        series = values.groupby(level=0).sum(min_count=per_quarter) / per_quarter
        if series.isna().all():
            raise table.error(f"column {name!r} has no complete quarter")
        return series.loc[series.first_valid_index() : series.last_valid_index()]

    def _find(self, column: str | None) -> tuple[Table, int]:
        first = self._tables[0]
        listed = shorten(", ".join(map(repr, self.names)), 200, placeholder=" ...")
        if column is None:
            column = self.only_name()
        if column is None:
            cause = (
                f"expected one series, found {listed}" if listed else "the header names no series"
            )
            raise first.error(cause, first.header)
        holders = {t.sheet: t for t, name in self._columns if key(name) == key(column)}
        if len(holders) > 1:
            sheets = " and ".join(map(repr, holders))
            raise InputError(f"{self.path}: column {column!r} is on the sheets {sheets}; keep one")
        if not holders and len(self._tables) > 1:
            raise InputError(f"{self.path}: no sheet has a column {column!r}; found {listed}")
        table = next(iter(holders.values()), first)
        return table, table.column(column)


def _may_be_series(table: Table, name: str) -> bool:
    """Whether the column holds a number, or a mark for a missing one."""
    at = table.header.cells.index(name)
    cells = (row.cells[at] for row in table.rows())
    return any(cell and (cell.casefold() in MISSING or readings(cell)) for cell in cells)
