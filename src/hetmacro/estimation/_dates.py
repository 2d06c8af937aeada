"""The check that the data have one row for every quarter, from the earliest to the latest."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from hetmacro.errors import DataWarning, InputError, warn_user
from hetmacro.estimation._labels import Reading, of_numbers, of_repeated_years, readings

# The names of columns or levels that hold times
YEAR = re.compile(r"years?|yr|yyyy", re.IGNORECASE)
MONTH = re.compile(r"months?", re.IGNORECASE)
QUARTER = re.compile(r"quarters?|qtr", re.IGNORECASE)
PART_OF_YEAR = re.compile(r"quarters?|qtr|q|months?|mon|m", re.IGNORECASE)
TIME = re.compile(r"q?dates?|time|period|yq|year.?q[a-z]*", re.IGNORECASE)
# The index of `simulate`, which counts quarters
SIMULATED_TIME = "t"
# Whole numbers that all lie here are more likely years than a count of quarters.
LIKELY_YEARS = (1800, 2050)


class Timeline(NamedTuple):
    """The rows' labels, their readings, and where a message says that they are."""

    labels: pd.Index
    readings: list[Reading]
    place: str = "the data"

    @property
    def dated(self) -> bool:
        return any(reading.dated for reading in self.readings)

    @property
    def in_order(self) -> bool:
        return not self.readings or any((each.steps == 1).all() for each in self.readings)


def check_dates(data: pd.DataFrame, observed: Collection[str]) -> None:
    """Raise unless each row is one quarter after the last, as far as any labels tell.

    Dates in the index decide. Without them, dates in the columns that are not `observed` do: a
    table that was sorted by such a column has its row numbers in any order.
    """
    if len(data) < 2:
        return
    index = _of_index(data.index)
    columns = [] if index.dated else list(_of_columns(data.drop(columns=observed, errors="ignore")))
    dated = [column for column in columns if column.dated]
    if dated:
        if not any(column.in_order for column in dated):
            raise _disorder(dated[0])
        return
    for timeline in (index, *columns):
        if not timeline.in_order:
            raise _disorder(timeline)
    if not index.dated and _may_be_years(index.labels):
        warn_user(
            f"the data's rows are labelled {index.labels[0]} to {index.labels[-1]}, like years, "
            "but each is taken as a quarter; give annual data a row for every quarter, with NaN in "
            "three of four, or else label the rows by their quarters",
            DataWarning,
        )


def _of_index(index: pd.Index) -> Timeline:
    if not isinstance(index, pd.MultiIndex):
        return _timeline(index)
    levels = [_timeline(index.get_level_values(level)) for level in range(index.nlevels)]
    varying = [level for level in levels if level.labels.nunique(dropna=False) > 1]
    for level in varying:
        if level.dated and not _are_years(level.labels):
            return level
    # A level that never changes, such as a country, is no part of the date, unless beside a year.
    if len(varying) == 1 and not any(_are_years(level.labels) for level in levels):
        return varying[0]
    together = _timeline(index.to_flat_index())
    return together if together.readings or not varying else varying[0]


def _of_columns(columns: pd.DataFrame) -> Iterator[Timeline]:
    """The columns that tell the time, by their names or by what they hold."""
    named = [pd.Index(column, name=str(name).strip()) for name, column in columns.items()]
    years = [each for each in named if YEAR.fullmatch(each.name)]
    parts = [each for each in named if PART_OF_YEAR.fullmatch(each.name) and _are_labels(each)]
    if years and parts:
        pairs = pd.MultiIndex.from_arrays([years[0], parts[0]])
        place = f"the data's columns {years[0].name!r} and {parts[0].name!r}"
        yield _of_index(pairs)._replace(place=place)
        return
    for labels in named:
        if _tells_time(labels):
            yield _timeline(labels)._replace(place=f"the data's column {labels.name!r}")


def _tells_time(column: pd.Index) -> bool:
    if YEAR.fullmatch(column.name):
        return True
    if QUARTER.fullmatch(column.name) or MONTH.fullmatch(column.name):
        return True
    # A column with few values, such as a regime or the data's vintage, does not date the rows.
    if column.astype(str).nunique() <= max(1, len(column) / 5):
        return False
    if TIME.fullmatch(column.name) or (column.name == SIMULATED_TIME and _are_labels(column)):
        return True
    if not pd.api.types.is_any_real_numeric_dtype(column):
        return _timeline(column).dated
    # Under any other name numbers are dates only if nearly all are a quarter apart.
    numbers = column.to_numpy(float, na_value=np.nan)
    if not np.isfinite(numbers).all() or (np.round(100 * numbers, 6) % 1).any():
        return False
    dated = (each.steps for each in of_numbers(numbers) if each.dated)
    return len(column) > 4 and any(np.mean(np.abs(steps) == 1) > 0.9 for steps in dated)


def _timeline(labels: pd.Index) -> Timeline:
    found = readings(labels)
    if YEAR.fullmatch(str(labels.name)) and found and not found[0].dated:
        # What is counted is years. Only their repetition, or their fractions, can make quarters.
        found = [Reading(4 * found[0].steps), *found[1:]]
        if _are_labels(labels) and labels.has_duplicates:
            found.append(of_repeated_years(_numbers(labels).to_numpy(float)))
    elif MONTH.fullmatch(str(labels.name)) and _numbers(labels).between(1, 12).all():
        found = [Reading(np.diff((_numbers(labels) - 1) // 3) % 4, dated=False)]
    elif labels.name == SIMULATED_TIME and not any(each.dated for each in found):
        found = found[:1]  # A step of 0.25 is then no quarter of a year.
    return Timeline(labels, found)


def _numbers(labels: pd.Index) -> pd.Series:
    return pd.to_numeric(pd.Series(labels.map(str)), errors="coerce")


def _are_labels(column: pd.Index) -> bool:
    """Whether it holds text or whole numbers, unlike a series such as Tobin's q."""
    return not (_numbers(column) % 1 > 0).any()


def _are_years(labels: pd.Index) -> bool:
    return _are_labels(labels) and bool(_numbers(labels).between(1000, 3000).all())


def _may_be_years(labels: pd.Index) -> bool:
    counts_quarters = labels.name == SIMULATED_TIME or QUARTER.fullmatch(str(labels.name))
    return not counts_quarters and bool(_numbers(labels).between(*LIKELY_YEARS).all())


def _disorder(timeline: Timeline) -> InputError:
    """The error for the first wrong step, under the reading that fits the labels best."""
    steps = max((each.steps for each in timeline.readings), key=lambda s: (np.abs(s) == 1).sum())
    row = int(np.argmax(steps != 1))
    if np.isnan(steps[row]):
        remedy = "one of them is no date like the others; correct it, or drop its row"
    elif (steps < 0).any():
        remedy = "sort the rows from the earliest quarter to the latest, and give each one row"
    elif steps[row] < 1:
        remedy = "give one row to every quarter: drop repeated rows, and average more frequent ones"
    else:
        remedy = "give one row to every quarter, with NaN where a series is missing"
    earlier, later = timeline.labels[row : row + 2].to_list()
    return InputError(f"in {timeline.place} {later} follows {earlier}; {remedy}")
