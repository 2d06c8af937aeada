"""A table's dates: how they are spelled, and whether they follow each other."""

import datetime
import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise

from hetmacro.data._numbers import readings
from hetmacro.data._table import Row, Table, key, quoted

# In order of preference, should a table have several.
DATE_HEADERS = ("observation_date", "date", "sasdate", "period", "time", "quarter", "month", "year")
FRED_QD_CODES = ("factors", "transform")
MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
STEPS = {1: "a month", 3: "a quarter", 12: "a year"}

_YEAR = r"(?P<year>\d{4}|\d\d)"
_NAME = r"(?P<name>[a-z]{3,9})\.?"
_FORMS = [
    re.compile(form)
    for form in (
        r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)",
        r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
        r"(?P<year>\d{4})(?:[-/]|[- ]?m)(?P<month>\d\d?)",
        r"(?P<year>\d{4})[-/:._ ]?q(?P<quarter>[1-4])",
        r"(?P<year>\d{4}):(?P<quarter>[1-4])",
        r"(?P<year>[12]\d{3})(?:\.0)?",
        r"(?P<month>\d\d?)/(?P<year>\d{4})",
        rf"q(?P<quarter>[1-4])[-/ ]?{_YEAR}",
        rf"(?P<first>\d\d?)[-/.] ?(?P<second>\d\d?)[-/.] ?{_YEAR}",
        rf"(?:(?P<day>\d\d?)\.?[- ]?)?{_NAME}[- ]?{_YEAR}",
        rf"{_NAME} (?P<day>\d\d?),? {_YEAR}",
    )
]
_TIME = re.compile(r"[t ]\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m|z|utc|[+-]\d\d:?\d\d)?$")


def find_dated_header(rows: Sequence[Row]) -> int | None:
    """The last row above the data to name a date column, or else the names right above a date."""
    found = None
    for i, row in enumerate(rows):
        if not any(_parts(cell) for cell in row.cells):
            if any(key(cell) in DATE_HEADERS for cell in row.cells):
                found = i
        elif found is not None:
            break
    if found is not None:
        return found
    for i, (above, row) in enumerate(pairwise(rows)):
        names = [cell for cell in above.cells[1:] if cell]
        if names and _parts(row.cells[0]) and not _parts(above.cells[0]):
            return None if any(readings(name) for name in names) else i
    return None


def dated_rows(
    table: Table, rows: list[Row], columns: list[int], steps: Sequence[int]
) -> tuple[list[Row], list[datetime.date], int]:
    """The rows in ascending order, their dates, and which of `steps`, in months, lies between.

    The dates are in one of the `columns`, or in two if the year stands apart.
    """
    rows = [row for row in rows if key(row.cells[columns[0]]).rstrip(":") not in FRED_QD_CODES]
    if rows and not rows[0].cells[columns[0]] and not any(map(readings, rows[0].cells)):
        del rows[0]  # units, below the names
    if len(rows) < 2:
        raise table.error(f"needs at least two rows of data, found {len(rows)}")
    texts = [date_text(table, row, columns) for row in rows]
    dates = _read_dates(table, rows, texts, steps)
    if sum(b < a for a, b in pairwise(dates)) > (len(dates) - 1) / 2:
        rows, texts, dates = rows[::-1], texts[::-1], dates[::-1]
    distances = _distances(dates)
    step = max(steps, key=distances.count)
    for i, distance in enumerate(distances):
        if distance == step:
            continue
        before, after = texts[i : i + 2]
        if dates[i + 1] in dates[: i + 1]:
            cause = f"the date {after} is repeated"
        elif dates[i + 1] < dates[i]:
            cause = f"{after} comes after {before}; dates must be in order"
        else:
            fault = "a gap" if distance > step else "too short a step"
            need = " or ".join(STEPS[months] for months in sorted(steps))
            cause = f"{fault} from {before} to {after}; need one row {need}"
        raise table.error(cause, rows[i + 1])
    return rows, dates, step


def date_text(table: Table, row: Row, columns: list[int]) -> str:
    """The row's date as one text, even if its year has a column of its own."""
    text = " ".join(row.cells[columns[-1]].split())
    if len(columns) == 1 or _parts(text):
        return text
    year = row.cells[columns[0]]
    if table.keys[columns[1]].startswith("quarter"):
        return f"{year}Q{text.lstrip('Qq')}"
    return f"{year}-{text}" if text.isdigit() else f"{text} {year}"


def is_date(text: str) -> bool:
    return bool(_parts(text))


def in_different_quarters(one: str, other: str) -> bool:
    """Whether both texts are dates, and no order of day and month puts them in one quarter."""

    def quarters(text: str) -> set[tuple[int, int]]:
        dates = (_date(_parts(text), day_first) for day_first in (False, True))
        return {(date.year % 100, (date.month - 1) // 3) for date in dates if date}

    return bool(quarters(one) and quarters(other)) and quarters(one).isdisjoint(quarters(other))


def _parts(text: str) -> dict[str, str]:
    """The year, month and so on in `text`, or nothing if it is not spelled like a date."""
    text = _TIME.sub("", text.casefold())
    for form in _FORMS:
        match = form.fullmatch(text)
        if match:
            parts = {name: part for name, part in match.groupdict().items() if part}
            if "name" not in parts:
                return parts
            for month, name in enumerate(MONTHS, 1):
                if name.startswith(parts["name"]):
                    return {**parts, "month": str(month)}
    return {}


def _read_dates(
    table: Table, rows: list[Row], texts: list[str], steps: Sequence[int]
) -> list[datetime.date]:
    """Reads 1/4/2000 month first and day first, and keeps the order that suits all the rows."""
    parts = [_parts(text) for text in texts]
    _add_centuries(table, rows, texts, parts)
    attempts = [[_date(entry, day_first) for entry in parts] for day_first in (False, True)]
    valid = [list(filter(None, dates)) for dates in attempts if all(dates)]
    if not valid:
        at = min(attempts, key=lambda dates: dates.count(None)).index(None)
        cause = f"{quoted(texts[at])} is not a date such as 1954-10-01, 1954Q4 or 10/1/1954"
        if re.fullmatch(r"\d{5}", texts[at]):  # spreadsheets count days from 1900 or from 1904
            cause += "; if it is a spreadsheet's day number, format the column as dates"
        raise table.error(cause, rows[at])

    def regularity(dates: list[datetime.date]) -> int:
        return sum(abs(distance) in steps for distance in _distances(dates))

    one, other = valid[0], valid[-1]
    # Annual data need only the year, on which the two orders agree.
    if regularity(one) == regularity(other) == len(rows) - 1 and min(steps) < 12:
        for row, text, a, b in zip(rows, texts, one, other, strict=True):
            if a != b:
                raise table.error(f"{text!r} may mean {a} or {b}; write dates as YYYY-MM-DD", row)
    return max(valid, key=regularity)


def _add_centuries(
    table: Table, rows: list[Row], texts: list[str], parts: list[dict[str, str]]
) -> None:
    """Completes years of two digits, which only a step from 99 to 00 places in time."""
    short = [i for i, entry in enumerate(parts) if len(entry.get("year", "")) == 2]
    if not short:
        return
    years = sorted({int(parts[i]["year"]) for i in short})
    if (years[0], years[-1]) != (0, 99) or len(years) == 100:
        cause = f"{texts[short[0]]!r} does not tell the century; write years with four digits"
        raise table.error(cause, rows[short[0]])
    _, earliest = max(pairwise(years), key=lambda pair: pair[1] - pair[0])
    for i in short:
        parts[i]["year"] = ("19" if int(parts[i]["year"]) >= earliest else "20") + parts[i]["year"]


def _date(parts: dict[str, str], day_first: bool) -> datetime.date | None:
    month, day = int(parts.get("month", 1)), int(parts.get("day", 1))
    if "quarter" in parts:
        month = 3 * int(parts["quarter"]) - 2
    elif "first" in parts:
        month, day = int(parts["first"]), int(parts["second"])
        if day_first:
            month, day = day, month
    with suppress(KeyError, ValueError):
        return datetime.date(int(parts["year"]), month, day)
    return None


def _distances(dates: Sequence[datetime.date]) -> list[int]:
    return [12 * (b.year - a.year) + b.month - a.month for a, b in pairwise(dates)]
