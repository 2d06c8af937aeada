"""The sentence in which an exhibit states the measured error of the methods behind it."""

from collections import defaultdict
from collections.abc import Iterable

from stages.results import MeasuredError


def error_note(measured: Iterable[MeasuredError]) -> str:
    """For each method, the largest error of any of its solutions. Empty if there are none."""
    by_method = defaultdict(list)
    for entry in measured:
        by_method[entry.method].append(entry)
    parts = []
    for method, entries in by_method.items():
        worst = max(entries, key=lambda entry: entry.largest)
        output = max(entry.output for entry in entries)
        part = f"{method} up to {_percent(output)} in Y"
        if worst.variable != "Y" and _percent(worst.largest) != _percent(output):
            part += f" and {_percent(worst.largest)} in {worst.variable}, its worst variable"
        parts.append(part)
    if not parts:
        return ""
    return f"Error against the exact linear responses, over their peaks: {'; '.join(parts)}."


def _percent(share: float) -> str:
    """Two significant digits. Less than 0.01% is beyond what the check can tell."""
    return f"{float(f'{100 * max(share, 1e-4):.2g}'):g}%"
