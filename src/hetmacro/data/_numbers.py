"""Numbers as they are written with a decimal point and with a decimal comma."""

import math
import re

MISSING = frozenset({"", ".", "na", "nan", "#n/a"})


class Stored(str):
    """A number that a workbook holds as such, so that no convention applies to it."""


def _pattern(mark: str, separator: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:[{separator}'’\s]\d{{3}})+"
    return re.compile(rf"[+-]?(?:(?:{grouped}|\d+)(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][+-]?\d+)?")


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}


def readings(cell: str) -> dict[str, float]:
    """The cell's value under each decimal mark that makes it a number. A "%" is dropped."""
    text = cell.removesuffix("%").rstrip().replace("−", "-")
    if text.startswith("(") and text.endswith(")"):  # a negative in accounting formats
        text = f"-{text[1:-1]}"
    if isinstance(cell, Stored):
        values = dict.fromkeys(_PATTERNS, float(text))
    else:
        values = {
            mark: float(re.sub(rf"[^\deE+\-{mark}]", "", text).replace(",", "."))
            for mark, pattern in _PATTERNS.items()
            if pattern.fullmatch(text)
        }
    return {mark: value for mark, value in values.items() if math.isfinite(value)}
