"""One table as CSV, Markdown and LaTeX."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from hetmacro._files import write_text

# As in ρ_Z. Elsewhere an underscore is a part of a name, and stays.
SUBSCRIPT = re.compile(r"(?<=[Α-ωϑϕϵ])_([^\W_]+)(?!\w)")

_NUMBER = re.compile(r"[+-]?((\d[\d,]*\.?\d*|\.\d+)(e[+-]?\d+)?%?|inf)", re.IGNORECASE)
_MARKUP = re.compile(r"[\\`*\[\]<|~]|&(?=#?\w+;)|(?<![^\W_])_|_(?![^\W_])|\$(?=.*\$)")


def _commands(characters: str, names: str) -> dict[str, str]:
    return {c: f"\\{name}" for c, name in zip(characters, names.split(), strict=True)}


# Only what LaTeX has without further packages, in its default font encoding.
_TEX_MATH = {
    **_commands("αβγδεζηθι", "alpha beta gamma delta varepsilon zeta eta theta iota"),
    **_commands("κλμνξπρςστ", "kappa lambda mu nu xi pi rho varsigma sigma tau"),
    **_commands("υφχψωϑϕϵϖϱ", "upsilon varphi chi psi omega vartheta phi epsilon varpi varrho"),
    **_commands("ΓΔΘΛΞΠΣΥΦΨΩ", "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"),
    **_commands("×÷±·≤≥≠≈≡∼∝∞", "times div pm cdot leq geq neq approx equiv sim propto infty"),
    **_commands("∂∇∑∏∫√∈ℓ‖", "partial nabla Sigma Pi smallint surd in ell Vert"),
    **_commands("→←↑↓⇒•", "rightarrow leftarrow uparrow downarrow Rightarrow bullet"),
    **{"<": "<", ">": ">", "|": "|", "−": "-", "′": "'", "°": r"^\circ"},
}
_TEX_TEXT = {
    **_commands("\\~^`", "textbackslash textasciitilde textasciicircum textasciigrave"),
    **_commands("ßæÆœŒøØłŁı§†£€", "ss ae AE oe OE o O l L i S dag pounds texteuro"),
    **_commands("‘’“”", "textquoteleft textquoteright textquotedblleft textquotedblright"),
    **_commands("–—", "textendash textemdash"),
}
_TEX_SYMBOLS = {
    **{character: f"\\{character}" for character in "&%$#_{}"},
    **{character: f"${command}$" for character, command in _TEX_MATH.items()},
    **{character: f"{command}{{}}" for character, command in _TEX_TEXT.items()},
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο⁄", "ABEZHIKMNOPTXo/", strict=True)),
    '"': r"\texttt{\char34}",
}
_MARKS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030c"
_MATH_ACCENTS = _commands(_MARKS, "grave acute hat tilde bar breve dot ddot check")
_TEXT_ACCENTS = _commands(_MARKS + "\u030a\u030b\u0323\u0327", "` ' ^ ~ = u . \" v r H d c")


@dataclass(frozen=True, eq=False)
class Table:
    """A captioned frame whose index labels the rows.

    Numbers are shown with `digits` decimals, and in the CSV file with six significant digits. Text,
    such as a printed value, is shown as it is. `scores` go to the scorecard. A `warning` is set in
    bold under the caption, and fills a last column of the CSV file.
    """

    caption: str
    frame: pd.DataFrame
    note: str = ""
    digits: int = 3
    scores: Mapping[str, Any] = field(default_factory=dict)
    warning: str = ""

    def save(self, stem: Path) -> None:
        """Write `stem` as .csv, .md and .tex."""
        header, *rows = self._cells(".6g")
        if self.warning:
            header, rows = [*header, "Warning"], [[*row, self.warning] for row in rows]
        write_text(stem.with_suffix(".csv"), csv_text(pd.DataFrame(rows, columns=header)))
        write_text(stem.with_suffix(".md"), self.markdown())
        write_text(stem.with_suffix(".tex"), self.latex())

    def markdown(self) -> str:
        def line(cells: Sequence[str]) -> str:
            return f"| {' | '.join(map(markdown_text, cells))} |"

        header, *rows = self._cells(f".{self.digits}f")
        rule = [":--" if side == "l" else "--:" for side in self._alignment()]
        body = "\n".join(map(line, [header, rule, *rows]))
        bold = [f"**{text}**" for text in map(markdown_text, [self.caption, self.warning]) if text]
        # The note opens a line, where these would begin a heading, a quotation or a list.
        note = re.sub(r"^(\d+(?=[.)]( |$))|(?=[#>+-]))", r"\1\\", markdown_text(self.note))
        return "\n\n".join(filter(None, [*bold, body, note])) + "\n"

    def latex(self) -> str:
        """A float that needs the packages booktabs and adjustbox."""
        header, *rows = (
            # The braces keep a leading * or [ from being read as an option of the last \\.
            "{}" + " & ".join(map(_tex, cells)) + r" \\"
            for cells in self._cells(f".{self.digits}f")
        )
        # LaTeX writes "Table 7:" itself, so it gets the document's number in place of its own.
        numbered = re.fullmatch(r"Table (\d+): (.+)", self.caption, re.DOTALL)
        lines = [
            r"\begin{table}[htbp]",
            r"\centering",
            *([rf"\renewcommand{{\thetable}}{{{numbered[1]}}}"] if numbered else []),
            rf"\caption{{{_tex(numbered[2] if numbered else self.caption)}}}",
            *([rf"\textbf{{{_tex(self.warning)}}}\par\smallskip"] if self.warning else []),
            # The rest of the page is for the caption, the warning and the note.
            r"\begin{adjustbox}{max width=\linewidth, max totalheight=0.75\textheight}",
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
        columns = zip(*self._cells("f"), strict=True)
        wordy = (any(cell[:1].isalpha() for cell in column[1:]) for column in columns)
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


def csv_text(frame: pd.DataFrame, float_format: str | None = None) -> str:
    """The frame without its index. Text that a spreadsheet would run gets a leading apostrophe."""
    safe = frame.copy()
    for position, dtype in enumerate(frame.dtypes):
        if not pd.api.types.is_numeric_dtype(dtype):
            cells = [_csv_cell(value) for value in frame.iloc[:, position]]
            safe.isetitem(position, pd.array(cells, dtype=object))
    safe.columns = [_csv_cell(name) for name in frame.columns]
    return safe.to_csv(index=False, float_format=float_format, lineterminator="\n")


def _csv_cell(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    # Before Python 3.13 a lone carriage return goes unquoted, and so starts a new row.
    text = re.sub(r"\r\n?", "\n", value)
    formula = re.match(r"\t|\s*[=+\-@]", text) and not _NUMBER.fullmatch(text.strip(" "))
    return f"'{text}" if formula else text


def markdown_text(text: str) -> str:
    """`text` on one line, with whatever Markdown would read as markup escaped."""
    return _MARKUP.sub(r"\\\g<0>", " ".join(text.split()))


def _tex(text: str) -> str:
    """ASCII that sets `text` on one line. A character without a glyph shows as its code point."""
    parts = SUBSCRIPT.split(" ".join(text.split()))
    return "".join(
        rf"\textsubscript{{{_tex_run(part)}}}" if position % 2 else _tex_run(part)
        for position, part in enumerate(parts)
    )


def _tex_run(text: str) -> str:
    letters = re.findall(r"(.)([\u0300-\u036f]*)", unicodedata.normalize("NFC", text))
    tex = "".join(_tex_letter(character, marks) for character, marks in letters)
    return re.sub(r"([-',])(?=\1)", r"\1{}", tex)  # or TeX would join the pair into one sign


def _tex_letter(character: str, marks: str) -> str:
    if character not in _TEX_SYMBOLS:
        parts = unicodedata.normalize("NFD", character)
        character, marks = parts[0], parts[1:] + marks
    if marks and character in _TEX_MATH and set(marks) <= set(_MATH_ACCENTS):
        tex = _TEX_MATH[character]
        for mark in marks:
            tex = f"{_MATH_ACCENTS[mark]}{{{tex}}}"
        return f"${tex}$"
    tex = _tex_character(character)
    for position, mark in enumerate(marks):
        if position == 0 and mark in _TEXT_ACCENTS and len(tex) == 1 and tex.isalpha():
            tex = f"{_TEXT_ACCENTS[mark]}{{{tex}}}"
        else:
            tex += _tex_character(mark)
    return tex


def _tex_character(character: str) -> str:
    if character in _TEX_SYMBOLS or " " <= character <= "~":
        return _TEX_SYMBOLS.get(character, character)
    plain = unicodedata.normalize("NFKC", character)
    if plain == character:
        return f"[U+{ord(character):04X}]"
    if shift := re.match("<(sub|super)>", unicodedata.decomposition(character)):
        return rf"\text{shift[1]}script{{{_tex_run(plain)}}}"
    return _tex_run(plain)
