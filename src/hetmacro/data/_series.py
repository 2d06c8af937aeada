"""One quarterly series from a CSV file in FRED's layout."""

import csv
import datetime
import io
import math
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from hetmacro._errors import InputError, unknown_name

DATE_HEADERS = ("observation_date", "date")
MISSING = ("", ".")
MONTHS_PER_QUARTER = 3


class _Row(NamedTuple):
    line: int
    fields: list[str]


class _Observation(NamedTuple):
    line: int
    date: datetime.date
    value: float


def read_series(path: Path, column: str | None = None) -> pd.Series:
    """The values in `column` by quarter, from the first quarter with a value to the last.

    The file has ISO dates in its first column, and a row for each month or for each quarter.
    Months are averaged, and a quarter that lacks one of its three is missing. Missing quarters
    inside the span are NaN. `column` may be left out if the file holds a single series.
    """
    header, *rows = _read_rows(path)
    position = _find_column(path, header, column)
    name = header.fields[position]
    observations = [_parse_row(path, header, row, position) for row in rows]
    per_quarter = MONTHS_PER_QUARTER // _months_per_row(path, observations)
    quarters = pd.PeriodIndex([entry.date for entry in observations], freq="Q", name="quarter")
    values = pd.Series([entry.value for entry in observations], quarters, name=name)
    series = values.groupby(level=0).sum(min_count=per_quarter) / per_quarter
    if series.isna().all():
        raise InputError(f"{path}: column {name!r} has no complete quarter")
    return series.loc[series.first_valid_index() : series.last_valid_index()]


def _error(path: Path, line: int, cause: object) -> InputError:
    return InputError(f"{path}: line {line}: {cause}")


def _read_rows(path: Path) -> list[_Row]:
    """The rows that are not blank, header included."""
    try:
        text = path.read_bytes().decode("utf-8-sig")
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        raise _error(path, line, "not UTF-8 text; save the file as CSV in UTF-8") from None
    if text.lstrip().startswith("<"):
        raise InputError(f"{path}: an HTML page, not a CSV file")
    reader = csv.reader(io.StringIO(text, newline=""), strict=True)
    try:
        rows = [_Row(reader.line_num, [field.strip() for field in fields]) for fields in reader]
    except csv.Error as error:
        raise _error(path, reader.line_num, f"not valid CSV ({error})") from None
    if not (rows := [row for row in rows if any(row.fields)]):
        raise InputError(f"{path}: the file is empty")
    return rows


def _find_column(path: Path, header: _Row, column: str | None) -> int:
    first, *names = header.fields
    if first.lower() not in DATE_HEADERS:
        cause = f"the header must start with 'observation_date' or 'DATE', not {first[:40]!r}"
    elif not names:
        cause = "the header names no series"
    elif column is None:
        if len(names) == 1:
            return 1
        cause = f"expected one series, found {', '.join(map(repr, names))}"
    elif column not in names:
        cause = str(unknown_name("column", column, (" ".join(name.split()) for name in names)))
    elif names.count(column) > 1:
        cause = f"column {column!r} appears more than once"
    else:
        return 1 + names.index(column)
    raise _error(path, header.line, cause)


def _parse_row(path: Path, header: _Row, row: _Row, position: int) -> _Observation:
    if len(row.fields) != len(header.fields):
        cause = f"expected {len(header.fields)} fields, found {len(row.fields)}"
        raise _error(path, row.line, cause)
    try:
        date = datetime.date.fromisoformat(row.fields[0])
    except ValueError:
        raise _error(path, row.line, f"{row.fields[0]!r} is not a date (YYYY-MM-DD)") from None
    try:
        return _Observation(row.line, date, _parse_number(row.fields[position]))
    except ValueError:
        cause = f"{row.fields[position]!r} in column {header.fields[position]!r} is not a number"
        raise _error(path, row.line, cause) from None


def _parse_number(text: str) -> float:
    if text in MISSING:
        return math.nan
    if not math.isfinite(number := float(text)):
        raise ValueError(text)
    return number


def _months_per_row(path: Path, observations: Sequence[_Observation]) -> int:
    """1 or 3, provided that every date follows the one before by that many months."""
    if len(observations) < 2:
        raise InputError(f"{path}: needs at least two rows of data, found {len(observations)}")
    pairs = list(pairwise(observations))
    steps = [12 * (b.date.year - a.date.year) + b.date.month - a.date.month for a, b in pairs]
    expected = 1 if steps.count(1) > steps.count(MONTHS_PER_QUARTER) else MONTHS_PER_QUARTER
    for (before, after), step in zip(pairs, steps, strict=True):
        if step == expected:
            continue
        if after.date == before.date:
            cause = f"the date {after.date} is repeated"
        elif after.date < before.date:
            cause = f"{after.date} comes after {before.date}; dates must ascend"
        else:
            fault = "a gap" if step > expected else "too short a step"
            cause = f"{fault} from {before.date} to {after.date}; need one row a month or a quarter"
        raise _error(path, after.line, cause)
    return expected
