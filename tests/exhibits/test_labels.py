"""Labels stay text in CSV, Markdown and LaTeX."""

import csv
import io
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from markdown_it import MarkdownIt

from hetmacro.exhibits import Table, csv_text

ROOT = Path(__file__).parents[2]
AWKWARD = [
    "[1] first",
    "* starred *",
    r"\input{absent} \\ & 5% #1 $x$ ~ ^ a_b {",
    "<script>alert(1)</script> &amp; `code` __bold__ ~~gone~~ [a](b) ![c](d)",
    r"a \| b | c" + "\\",
    "two\n\nparagraphs\r\tand a tab",
    "ρ_Z σ_ξ θ π φ δ γ τ ω Σ Ψ K′ x² y₁ β̂ k̄ ≥ ½ …",
    'Lütticke Dvořák Gdańsk Wałęsa Nguyễn ß € "quoted" a--b',
    "中文 😀 \x07",
]


def awkward_table():
    frame = pd.DataFrame({AWKWARD[2]: 1.0, "Text": AWKWARD}, AWKWARD).rename_axis("* [Label]")
    return Table(AWKWARD[3], frame, "# " + AWKWARD[2], warning=AWKWARD[5])


def test_csv_disarms_formulas_and_leaves_numbers():
    formulas = ["=1+1", "+1 s.d.", "-1+2", "@SUM(A1)", "\tx", " =1"]
    harmless = ["-0.38", "+2", "-1e-05", "-1,500.5", "-3%", "-inf", "a=b", ""]
    frame = pd.DataFrame({"=head": [*formulas, *harmless, "a\r=1"], "x": -1 / 3})
    header, *rows = csv.reader(io.StringIO(csv_text(frame, "%.2f"), newline=""))
    assert header == ["'=head", "x"]
    assert [row[0] for row in rows] == [*(f"'{f}" for f in formulas), *harmless, "a\n=1"]
    assert {row[1] for row in rows} == {"-0.33"}
    assert frame.iloc[0, 0] == "=1+1"


def test_csv_of_safe_labels_is_that_of_pandas():
    part = pd.DataFrame({"series": ["a, b", None], "n": [1, 2], "y": [np.nan, -1e-9]})
    frame = pd.concat([part, part])
    expected = frame.to_csv(index=False, float_format="%.7g", lineterminator="\n")
    assert csv_text(frame, "%.7g") == expected


@pytest.mark.parametrize("note", ["# one", "- one", "1. one", "> one", "---", "0.5 of it"])
def test_markdown_renders_labels_as_they_were_written(note):
    table = Table(AWKWARD[3], awkward_table().frame, note)
    tokens = MarkdownIt().enable(["table", "strikethrough"]).parse(table.markdown())
    inline = [token.children for token in tokens if token.type == "inline"]
    texts = ["".join(child.content for child in children) for children in inline]
    assert {child.type for children in inline[1:] for child in children} == {"text"}
    assert [texts[0], texts[-1]] == [AWKWARD[3], note]
    assert texts[4:-1:3] == [" ".join(label.split()) for label in AWKWARD]


def test_a_warning_is_on_the_face_of_every_format(tmp_path):
    frame = pd.DataFrame({"x": [1.0, 2.0]}, ["a", "b"])
    Table("Table 3: Draws", frame, warning="Not converged").save(tmp_path / "t")
    assert (tmp_path / "t.md").read_text().startswith("**Table 3: Draws**\n\n**Not converged**\n")
    assert "{3}\n\\caption{Draws}\n\\textbf{Not converged}" in (tmp_path / "t.tex").read_text()
    assert (tmp_path / "t.csv").read_text() == ",x,Warning\na,1,Not converged\nb,2,Not converged\n"


@pytest.mark.parametrize(
    ("label", "tex"),
    [
        ("ρ_Z", r"$\rho$\textsubscript{Z}"),
        ("σ_my_name", r"$\sigma$\_my\_name"),
        ("x²", r"x\textsuperscript{2}"),
        ("β̂ é", r"$\hat{\beta}$ \'{e}"),
        ("a--b", "a-{}-b"),
        ("中", "[U+4E2D]"),
    ],
)
def test_latex_sets_a_label(label, tex):
    assert rf"\caption{{{tex}}}" in Table(label, pd.DataFrame({"x": [1]})).latex()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_awkward_tall_and_committed_tables_compile_and_fit_their_pages(tmp_path):
    codes = [*range(0x500), *range(0x1D00, 0x2300)]
    alphabets = ["".join(map(chr, codes[at : at + 64])) for at in range(0, len(codes), 64)]
    tables = {
        "awkward": awkward_table(),
        "alphabets": Table("Alphabets", pd.DataFrame({"x": 1}, alphabets)),
        "large": Table("Large", pd.DataFrame(np.ones((40, 12))), "Note. " * 80, warning="Mind"),
        "tall": Table("Tall", pd.DataFrame(np.ones((60, 1))), "Note. " * 80, warning="Mind"),
        "empty": Table("Empty", pd.DataFrame({"x": []})),
    }
    sources = {name: table.latex() for name, table in tables.items()}
    for path in sorted(ROOT.glob("tables/**/*.tex")):
        sources[f"{path.parent.name}-{path.stem}"] = path.read_text(encoding="utf-8")
    for name, source in sources.items():
        (tmp_path / f"{name}.tex").write_text(source, encoding="utf-8")
    (tmp_path / "all.tex").write_text(
        r"\documentclass{article}\usepackage{booktabs,adjustbox}\begin{document}"
        + "".join(f"\\input{{{name}}}\\clearpage\n" for name in sources)
        + r"\end{document}"
    )
    options = ["-draftmode", "-no-shell-escape", "-interaction=nonstopmode", "-file-line-error"]
    done = subprocess.run(["pdflatex", *options, "all.tex"], cwd=tmp_path, capture_output=True)
    log = (tmp_path / "all.log").read_text(encoding="utf-8", errors="replace")
    assert re.findall(r"^\S+\.tex:\d+: .*|Float too large.*|Missing character.*", log, re.M) == []
    assert done.returncode == 0
