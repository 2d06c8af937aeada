"""What rows' labels say about time, in whichever way the dates are written.

A label is often ambiguous: "1980:04" is a quarter or a month, and "01/04/1980" is in January or in
April. So labels have several readings, and they are in order if any reading says so.
"""

import datetime
import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from hetmacro.typing import Array

YEARS = (1000, 3000)
DAYS_A_QUARTER = 365.25 / 4
# Days, seconds, milliseconds and nanoseconds, in which spreadsheets and clocks count dates
TICKS_A_DAY = (1.0, 86400.0, 86400e3, 86400e9)
# In quarters. Some last 13 or 14 weeks, and 1980.25 may have been rounded to 1980.2.
UNEVEN = 0.21

MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
MONTH_ENDINGS = "uary|ruary|ch|il|e|y|ust|t|[a-z]*ber"
MONTH = re.compile(rf"(?<![a-z])({'|'.join(MONTHS)})(?:{MONTH_ENDINGS})?(?![a-z])")
NUMERALS = {"i": "1", "ii": "2", "iii": "3", "iv": "4"}
NUMERALS |= {"first": "1", "second": "2", "third": "3", "fourth": "4"}
NUMERAL = re.compile(rf"(?<![a-pr-z])({'|'.join(NUMERALS)})(?![a-z])")
TIME_OF_DAY = re.compile(r"(?<=\d)[ t]\d\d?:\d\d.*")


class Reading(NamedTuple):
    """One way to understand the labels.

    Attributes:
        steps: the quarters from each row to the next, and NaN beside a label that is no date.
        dated: whether the labels are dates of the calendar, and do not merely count the rows.
    """

    steps: Array
    dated: bool = True


def readings(labels: pd.Index) -> list[Reading]:
    """Every way to read the labels as times. There is none if they are mere names."""
    if isinstance(labels, pd.IntervalIndex):
        labels = labels.left
    if isinstance(labels, pd.TimedeltaIndex):
        return [_by_length(np.asarray(labels / pd.Timedelta(days=DAYS_A_QUARTER)))]
    if isinstance(labels, pd.PeriodIndex):
        return list(_of_days(labels.to_timestamp()))
    entries = pd.Series(labels.to_list(), dtype=object)
    present = entries.dropna()
    if present.empty or pd.api.types.is_bool_dtype(labels):
        return []
    if all(isinstance(each, datetime.date) for each in present):
        return list(_of_days(entries))
    texts = entries.map(_text)
    numbers = pd.to_numeric(texts, errors="coerce").to_numpy(float)
    if np.isfinite(numbers).sum() < len(present):
        return list(_of_texts(texts.to_list()))
    # Only as text does October, "1980.10", differ from January, "1980.1".
    dotted = all(isinstance(each, str) and "." in each for each in present)
    return [*of_numbers(numbers), *(_of_texts(texts.to_list()) if dotted else ())]


def of_numbers(numbers: Array) -> Iterator[Reading]:
    """Counts, years with a fraction, and dates whose digits are run together."""
    known = numbers[np.isfinite(numbers)]
    if (known % 1 == 0).all():
        yield Reading(np.diff(numbers), dated=False)
        if _within(known, 1, 4):  # quarters without their years
            yield Reading(np.diff(numbers) % 4, dated=False)
        if _within(known, *YEARS) and len(set(known)) < len(known):
            yield of_repeated_years(numbers)
        for year_unit, part_unit in ((10, 1), (100, 1), (10_000, 100)):  # 19801, 198001, 19800101
            years, rest = np.divmod(numbers, year_unit)
            if _within(years, *YEARS):
                yield from _of_years_and_parts(years, rest // part_unit)
    elif _within(known, *YEARS):
        yield _by_length(4 * numbers)
        for scale in (10, 100):  # 1980.4 is the fourth quarter, and 1980.04 that or April.
            parts = np.round(scale * (numbers % 1), 6)
            yield from _of_years_and_parts(numbers // 1, parts)
    else:
        yield Reading(np.round(np.diff(numbers), 6), dated=False)
        yield Reading(np.round(4 * np.diff(numbers), 6), dated=False)  # years from any origin
    for ticks in TICKS_A_DAY:
        days = numbers / ticks
        if np.mean(np.abs(np.abs(np.diff(days)) - DAYS_A_QUARTER) < 2.5) > 0.5:
            yield _by_length(days / DAYS_A_QUARTER)


def _of_days(days: "pd.Series | pd.Index") -> Iterator[Reading]:
    """By the calendar, and by the time between them, which no time zone can change by much."""
    fields = [
        (np.nan,) * 3 if pd.isna(day) else (day.year, day.month, day.toordinal()) for day in days
    ]
    years, months, ordinals = np.array(fields, dtype=float).T
    yield Reading(np.diff(4 * years + (months - 1) // 3))
    yield _by_length(ordinals / DAYS_A_QUARTER)


def of_repeated_years(years: Array) -> Reading:
    """Each year labels its four quarters. The first one's rows are its last quarters."""
    quarters = pd.Series(years).groupby(years, dropna=False).cumcount().to_numpy(float)
    first = years == years[0]
    quarters = quarters + first * max(4 - first.sum(), 0)
    return Reading(np.where(quarters[1:] < 4, np.diff(4 * years + quarters), 0))


def _of_years_and_parts(years: Array, parts: Array, months: bool = False) -> Iterator[Reading]:
    """`parts` are the months of these years, or their quarters unless `months` rules that out."""
    if np.nansum(parts % 1) > 0:
        return
    candidates = []
    if not months and (_within(parts, 1, 4) or _within(parts, 0, 3)):
        candidates.append(np.diff(4 * years + parts))
    if _within(parts, 1, 12):
        candidates.append(np.diff(4 * years + (parts - 1) // 3))
    for steps in candidates:
        if _within(years, 0, 99):  # The year 00 follows 99.
            steps = (steps + 200) % 400 - 200
        yield Reading(steps)


def _of_texts(texts: list[str]) -> Iterator[Reading]:
    """From the numbers and the month's name in each label, whatever stands between them."""
    texts = [TIME_OF_DAY.sub("", text.lower()) for text in texts]
    named = [MONTH.search(text) for text in texts]
    months = np.array([MONTHS.index(each[1]) + 1 if each else np.nan for each in named])
    fields = _numbers_in(texts)
    if np.isfinite(months).mean() > 0.5:
        if not len(fields):
            yield Reading(np.diff((months - 1) // 3) % 4, dated=False)
        for years, _ in _choices_of_year(fields):
            yield from _of_years_and_parts(years, months, months=True)
    elif len(fields) == 1:
        yield from of_numbers(fields[0])
    else:
        monthly = any(re.search(r"\d ?m\d", text) for text in texts)  # as in 1980M01
        for years, others in _choices_of_year(fields):
            for parts in others:
                yield from _of_years_and_parts(years, parts, monthly)


def _numbers_in(texts: list[str]) -> Array:
    """(fields, labels): each label's numbers, a full year first. NaN marks an unusual label."""
    rows = []
    for text in texts:
        in_digits = NUMERAL.sub(lambda numeral: f" {NUMERALS[numeral[1]]} ", text)
        numbers = [float(digits) for digits in re.findall(r"\d+", in_digits)]
        rows.append(sorted(numbers, key=lambda number: not YEARS[0] <= number <= YEARS[1]))
    usual = int(np.bincount([len(row) for row in rows]).argmax())
    return np.array([row if len(row) == usual else [np.nan] * usual for row in rows]).T


def _choices_of_year(fields: Array) -> Iterator[tuple[Array, Array]]:
    """The field that may be the year, and the others. A short year stands first or last."""
    if len(fields):
        yield fields[0], fields[1:]
    if len(fields) > 1 and not _within(fields[0], *YEARS):
        yield fields[-1], fields[:-1]


def _by_length(quarters: Array) -> Reading:
    """From times in quarters, whose steps need only be nearly whole."""
    steps = np.diff(quarters)
    nearest = np.round(steps)
    return Reading(np.where(np.abs(steps - nearest) <= UNEVEN, nearest, steps))


def _within(numbers: Array, low: float, high: float) -> bool:
    return not ((numbers < low) | (numbers > high)).any()


def _text(label: object) -> str:
    """A label as it would be typed. A pair such as (1980.0, 1.0) becomes "1980 1"."""
    if isinstance(label, tuple):
        return " ".join(map(_text, label))
    if isinstance(label, float) and label.is_integer():
        return str(int(label))
    return str(label)
