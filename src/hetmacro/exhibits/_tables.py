"""One table as CSV, Markdown and LaTeX."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from hetmacro._files import write_text

_TEX_SYMBOLS = {
    **{character: f"\\{character}" for character in "&%$#_{}"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"},
    **{character: f"${character}$" for character in "<>|"},
    **{"×": r"$\times$", "−": "$-$", "–": "--", "±": r"$\pm$", "≤": r"$\leq$", "Δ": r"$\Delta$"},
    **{"β": r"$\beta$", "η": r"$\eta$", "κ": r"$\kappa$", "λ": r"$\lambda$", "μ": r"$\mu$"},
    **{"ρ": r"$\rho$", "σ": r"$\sigma$", "χ": r"$\chi$"},
}


@dataclass(frozen=True, eq=False)
class Table:
    """A captioned frame whose index labels the rows.

    Numbers are shown with `digits` decimals, and in the CSV file with six significant digits. Text,
    such as a printed value, is shown as it is. `scores` go to the scorecard.
    """

    caption: str
    frame: pd.DataFrame
    note: str = ""
    digits: int = 3
    scores: Mapping[str, Any] = field(default_factory=dict)

    def save(self, stem: Path) -> None:
        """Write `stem` as .csv, .md and .tex."""
        header, *rows = self._cells(".6g")
        text = pd.DataFrame(rows, columns=header).to_csv(index=False, lineterminator="\n")
        write_text(stem.with_suffix(".csv"), text)
        write_text(stem.with_suffix(".md"), self.markdown())
        write_text(stem.with_suffix(".tex"), self.latex())

    def markdown(self) -> str:
        def line(cells: Sequence[str]) -> str:
            escaped = (cell.replace("|", r"\|").replace("<", r"\<") for cell in cells)
            return f"| {' | '.join(escaped)} |"

        header, *rows = self._cells(f".{self.digits}f")
        rule = [":--" if side == "l" else "--:" for side in self._alignment()]
        body = "\n".join(map(line, [header, rule, *rows]))
        return "\n\n".join(filter(None, [f"**{self.caption}**", body, self.note])) + "\n"

    def latex(self) -> str:
        """A float that needs the packages booktabs and adjustbox."""
        header, *rows = (
            # The braces keep a leading bracket from being read as an option of the last \\.
            "{}" + " & ".join(map(_tex, cells)) + r" \\"
            for cells in self._cells(f".{self.digits}f")
        )
        lines = [
            r"\begin{table}[htbp]",
            r"\centering",
            rf"\caption{{{_tex(self.caption)}}}",
            r"\begin{adjustbox}{max width=\linewidth}",
            rf"\begin{{tabular}}{{{self._alignment()}}}",
            *(r"\toprule", header, r"\midrule", *rows, r"\bottomrule"),
            r"\end{tabular}",
            r"\end{adjustbox}",
            rf"\par\smallskip\parbox{{\linewidth}}{{\footnotesize {_tex(self.note)}}}",
            r"\end{table}",
        ]
        return "\n".join(lines) + "\n"

    def _alignment(self) -> str:
        """Words to the left, and numbers to the right."""
        columns = zip(*self._cells("f")[1:], strict=True)
        wordy = (any(cell[:1].isalpha() for cell in column) for column in columns)
        return "".join("l" if words else "r" for words in wordy)

    def _cells(self, number_format: str) -> list[list[str]]:
        def cell(value: Any) -> str:
            if pd.isna(value):
                return ""
            if not isinstance(value, float):
                return str(value)
            text = format(value, number_format)
            return text.removeprefix("-") if float(text) == 0 else text

        rows = [(self.frame.index.name, *self.frame.columns), *self.frame.itertuples()]
        return [[cell(value) for value in row] for row in rows]


def _tex(text: str) -> str:
    return "".join(_TEX_SYMBOLS.get(character, character) for character in text)
