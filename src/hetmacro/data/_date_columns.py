"""Which column holds a series' dates, in a table where each series may bring its own.

Series pasted side by side, as in DATE,GDPDEF,DATE,PCND, share their rows but not their dates.
"""

import re
from collections.abc import Mapping
from itertools import groupby, islice

from hetmacro.data._dates import DATE_HEADERS, date_text, in_different_quarters, is_date
from hetmacro.data._numbers import MISSING, readings
from hetmacro.data._table import Row, Table, quoted

SAMPLE_ROWS = 2000
# Under any other name, only its cells tell whether a column holds dates.
ALWAYS_DATES = ("observation_date", "date", "sasdate")
DATES_OF_A_SERIES = re.compile(r"(date|year)_.+|[^_]+_(date|year)")
# These date the publication of a number, and not the period that it measures.
PUBLICATION = re.compile(r"releas|revis|vintage|realtime|updat|publi|retriev|download|as_?of")
# Programs tell repeated names apart as in DATE.1, DATE (2), DATE...3 or DATE_y.
COPY_MARK = re.compile(r"(?<=[a-z])(?:[._]*\(?\d+\)?|[._][xy])$")

# The position of a column of dates, or those of the years and of their quarters or months.
Calendar = list[int]


class DateColumns:
    """The columns of dates in a table, and the series to which they belong.

    Attributes:
        series: the positions of the named columns that are not about dates.
    """

    def __init__(self, table: Table) -> None:
        self._table = table
        keys = table.keys
        positions = range(len(keys))
        self._names = [COPY_MARK.sub("", name) for name in keys]
        self._sample = [
            Row(row.line, row.cells + [""] * (len(keys) - len(row.cells)))
            for row in islice(table.body(), SAMPLE_ROWS)
        ]
        self._main = _preferred(dict(enumerate(keys))) or [0]
        about_dates = {at for at in positions if keys[at] in DATE_HEADERS or self._has_dates(at)}
        self.series = [at for at in positions if keys[at] and at not in about_dates]
        # Between two series, any number of columns about dates make one calendar.
        self._groups = [
            sorted(about_dates.intersection(neighbours))
            for is_series, neighbours in groupby(positions, set(self.series).__contains__)
            if not is_series
        ]
        others = [self._calendar_in(group) for group in self._groups if group]
        self._calendars = sorted([self._main, *filter(None, others)], key=min)

    def dated(self, series: int) -> tuple[list[Row], Calendar]:
        """The rows of the series in this column, and where its dates are."""
        calendar = self._calendar_of(series)
        (group,) = (group for group in self._groups if calendar[-1] in group)
        for other in group:
            self._require_agreement(series, calendar[-1], other)
        rows = list(self._table.rows())
        if len(self._calendars) == 1:
            return rows, calendar

        def is_own(row: Row) -> bool:
            has_value = row.cells[series].casefold() not in MISSING
            return has_value or is_date(date_text(self._table, row, calendar))

        return list(filter(is_own, rows)), calendar

    def _has_dates(self, at: int) -> bool:
        name = self._names[at]
        if at in self._main or name in ALWAYS_DATES:
            return True
        if PUBLICATION.search(name):
            return False
        if name in ("quarter", "month") and self._names[at - 1] == "year":
            return True
        # 1954 and 19541001 are numbers too, so for them the name must speak of dates.
        is_so_named = name in ("", self._names[self._main[0]], *DATE_HEADERS)
        numbers_count = is_so_named or bool(DATES_OF_A_SERIES.fullmatch(name))
        first = list(islice(filter(None, self._cells(at)), 10))
        dates = [cell for cell in first if is_date(cell) and (numbers_count or not readings(cell))]
        return len(dates) > len(first) / 2

    def _cells(self, at: int) -> list[str]:
        """The column's cells, with the missing ones empty."""
        cells = (row.cells[at] for row in self._sample)
        return ["" if cell.casefold() in MISSING else cell for cell in cells]

    def _is_text(self, at: int) -> bool:
        cells = self._cells(at)
        return any(cells) and not any(map(readings, cells))

    def _calendar_in(self, group: list[int]) -> Calendar | None:
        """The dates among these neighbouring columns, unless they only label the main dates."""
        if set(group) & set(self._main):
            return None
        calendar = _preferred({at: self._names[at] for at in group}) or group[:1]
        if self._names[calendar[0]] in ALWAYS_DATES:
            return calendar
        texts = (date_text(self._table, row, calendar) for row in self._sample)
        dates = list(filter(is_date, texts))
        # A label, such as the year of each quarter, repeats.
        return calendar if len(set(dates)) > len(dates) / 2 else None

    def _calendar_of(self, series: int) -> Calendar:
        before = [calendar for calendar in self._calendars if min(calendar) < series]
        after = [calendar for calendar in self._calendars if min(calendar) > series]
        if not before or not after:
            return before[-1] if before else after[0]
        # A series at the table's edge shows on which side all of them have their dates.
        numeric = [at for at in self.series if not self._is_text(at)]
        starts_with_series = any(at < min(before[0]) for at in numeric)
        ends_with_series = any(at > min(after[-1]) for at in numeric)
        if starts_with_series != ends_with_series:
            return after[0] if starts_with_series else before[-1]
        self._require_agreement(series, before[-1][0], after[0][0])
        return self._main if self._main == after[0] else before[-1]

    def _require_agreement(self, series: int, one: int, other: int) -> None:
        """Refuse two columns of one name that could both date the series, and disagree."""
        if one == other or self._names[one] != self._names[other]:
            return
        for row in self._sample:
            if in_different_quarters(row.cells[one], row.cells[other]):
                name = quoted(self._table.header.cells[series])
                raise self._table.error(
                    f"column {name} may be dated {row.cells[one]} or {row.cells[other]}; "
                    "start with a column of dates, and put each one right before its series",
                    row,
                )


def _preferred(names: Mapping[int, str]) -> Calendar | None:
    """Of these columns by position, the one best named for dates, with its years if apart."""
    first_with = {name: at for at, name in reversed(list(names.items()))}
    best = next((name for name in DATE_HEADERS if name in first_with), None)
    if best in ("quarter", "month") and "year" in first_with:
        return [first_with["year"], first_with[best]]
    return [first_with[best]] if best else None
