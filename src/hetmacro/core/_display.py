"""How results show themselves: one short line at a prompt, and a small table in a notebook."""

import html
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping

import pandas as pd

MAX_LISTED = 6
MAX_ROWS = 24
MAX_COLUMNS = 12


class Described(ABC):
    """A result that describes itself. A subclass that is a dataclass must set `repr=False`."""

    @abstractmethod
    def _title(self) -> str:
        """What this is, in a few words."""

    @abstractmethod
    def _facts(self) -> Mapping[str, object]:
        """A few short values, by label."""

    def _table(self) -> tuple[str, pd.DataFrame] | None:
        """A caption and a table for a notebook. It must be quick to make."""
        return None

    def __repr__(self) -> str:
        facts = "; ".join(f"{label}: {value}" for label, value in self._facts().items())
        return f"<{self._title()}; {facts}>"

    def _repr_html_(self) -> str:
        parts = [f"<p><strong>{html.escape(self._title())}</strong>"]
        for label, value in self._facts().items():
            parts.append(f"<br/>{html.escape(f'{label}: {value}')}")
        parts.append("</p>")
        captioned = self._table()
        if captioned is not None:
            caption, table = captioned
            parts.append(f"<p><em>{html.escape(caption)}</em></p>{table_html(table)}")
        return f"<div>{''.join(parts)}</div>"


def table_html(table: pd.DataFrame) -> str:
    """A table with four significant digits, cut short if it is large."""
    without_noise = table.round(10).replace(-0.0, 0.0)
    return without_noise.to_html(
        float_format="{:.4g}".format, max_rows=MAX_ROWS, max_cols=MAX_COLUMNS, border=0
    )


def listed(names: Iterable[object]) -> str:
    """The first few names, and the count of the others."""
    words = [str(name) for name in names]
    if len(words) <= MAX_LISTED:
        return ", ".join(words)
    shown = MAX_LISTED - 1
    return f"{', '.join(words[:shown])} and {len(words) - shown} more"
