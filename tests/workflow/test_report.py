import base64
import re
from html.parser import HTMLParser
from pathlib import Path

import pandas as pd
import pytest
import yaml

from hetmacro import InputError
from hetmacro.exhibits import Table, csv_text
from report import exhibit_list, page
from report.catalog import Declared
from report.summary import summary

ROOT = Path(__file__).parents[2]
PNG = (ROOT / "figures/ahn2017/figure_05.png").read_bytes()
LABEL = '<script>alert("x")</script> *a* | [b](c) &amp;'
EXHIBITS = [
    Declared("paper/figure_01", "figure", "paper.figure_01"),
    Declared("paper/table_02", "table", "shared.moments"),
]
DISCREPANCIES = """\
# Discrepancies

## The paper

### A gap's cause

See [the figure](../figures/paper/figure_01.png) and [Models](models.md). <script>x</script>
![chart](chart.png)

### Another

Nothing points here.
"""


class Page(HTMLParser):
    """The tags, attributes and text of a page, and the text within each element that has an id."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text, self.within, self._open = set(), [], "", {}, []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes += attributes
        if tag not in ("meta", "link", "img"):
            self._open.append((tag, dict(attributes).get("id"), len(self.text)))

    def handle_endtag(self, tag):
        opened, name, start = self._open.pop()
        assert opened == tag
        self.within[name] = " ".join(self.text[start:].split())

    def handle_data(self, data):
        self.text += f" {data}"

    def values(self, name):
        return [value for key, value in self.attributes if key == name]


@pytest.fixture
def root(tmp_path, monkeypatch):
    """A small run, in a folder apart from its config and docs."""
    root, run = tmp_path / "the root", tmp_path / "a run"
    captions = {"authors": "A (2000)", "title": LABEL, "figures": {"figure_01": LABEL}}
    rows = [
        ["paper", "figure_01", "peak", "1.5", "1.52", "0.05", "match", LABEL],
        ["paper", "table_02", "mean", "-0.38", "-0.71", "0.005", "differs", "=x; see "],
    ]
    rows[1][-1] += "docs/discrepancies.md#a-gaps-cause"
    columns = [
        "source",
        "exhibit",
        "quantity",
        "printed",
        "computed",
        "tolerance",
        "verdict",
        "note",
    ]
    files = {
        root / "config/captions.yaml": yaml.safe_dump({"paper": captions}).encode(),
        root / "docs/discrepancies.md": DISCREPANCIES.encode(),
        run / "figures/paper/figure_01.png": PNG,
        run / "tables/scorecard.csv": csv_text(pd.DataFrame(rows, columns=columns)).encode(),
    }
    for path, content in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    table = Table(f"Table 2: {LABEL}", pd.DataFrame({LABEL: [0.25]}, [LABEL]), LABEL, warning=LABEL)
    table.save(run / "tables/paper/table_02")
    monkeypatch.chdir(run)
    return root


def report(root, exhibits=EXHIBITS, jobs=(), departures=()):
    output = Path("results/report.html")
    page.run(root, exhibits, list(jobs), {"paper.seed": 4711}, list(departures))(output)
    return Page(output.read_text(encoding="utf-8"))


def test_labels_stay_text(root):
    shown = report(root, departures=[LABEL])
    assert not shown.tags & {"script", "em"}
    assert shown.within["tables-paper-table_02"].count(LABEL) == 5
    assert shown.within["figures-paper-figure_01"].count(LABEL) == 2
    assert shown.values("alt") == [LABEL]
    assert LABEL in shown.within["departures"]


def test_the_page_stands_alone(root):
    shown = report(root)
    (image,) = shown.values("src")
    assert base64.b64decode(image.removeprefix("data:image/png;base64,")) == PNG
    assert set(shown.values("href")) <= {"data:,", *(f"#{name}" for name in shown.values("id"))}
    assert str(root.parent) not in shown.text
    assert "departures" not in shown.within


def test_a_result_shows_under_its_exhibit_and_beside_its_discrepancy(root):
    within = report(root).within
    assert "A (2000) 1 1 0 2" in within["scorecard"]
    for place in ("tables-paper-table_02", "why-a-gaps-cause"):
        assert "mean -0.38 -0.71 0.005 Differs =x" in within[place]
    assert "Evidence: Figure 1" in within["why-a-gaps-cause"]
    assert "Models (docs/models.md)" in within["why-a-gaps-cause"]
    assert "-0.71" not in within["why-another"]


def test_run_times_add_up_and_bad_records_are_named(root):
    records = {
        "a": '{"seconds": 1.5, "peak_mb": 300}',
        "b/c": '{"seconds": 2, "peak_mb": 200}',
        "cut": '{"seconds": 1',
        "list": "[]",
        "nan": '{"seconds": NaN, "peak_mb": 1}',
    }
    jobs = [f"results/logs/solve/{name}.json" for name in [*records, "absent"]]
    for path, record in zip(map(Path, jobs), records.values(), strict=False):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(record)
    within = report(root, jobs=jobs).within
    for fact in ("solve 2 3.5 300", "solve b/c 2.0 200", "paper.seed 4711", pd.__version__):
        assert fact in within["run"]
    assert re.findall(r"solve/(\w+)", within["untimed"]) == ["cut", "list", "nan", "absent"]


def test_a_figure_needs_a_caption(root):
    with pytest.raises(InputError, match=r"paper/new has no caption.*config/captions\.yaml"):
        report(root, [Declared("paper/new", "figure", "paper.new")])


def test_the_summary_counts_verdicts(root):
    lines = summary(Path("tables/scorecard.csv"), Path("results/report.html")).splitlines()
    assert [line.split() for line in lines[1:3]] == [["paper", *"1102"], ["All", *"1102"]]
    assert any(line.endswith("results/report.html") for line in lines)


def test_the_list_links_every_committed_exhibit(tmp_path, monkeypatch):
    monkeypatch.chdir(ROOT)
    exhibits = [
        Declared(f"{path.parent.name}/{path.stem}", kind, "shared.run_times")
        for kind in ("figure", "table")
        for path in ROOT.glob(f"{kind}s/*/*.csv")
    ]
    exhibit_list.run(ROOT, exhibits)(tmp_path / "list.md")
    exhibit_list.run(ROOT, exhibits[::-1])(tmp_path / "again.md")
    text = (tmp_path / "list.md").read_text(encoding="utf-8")
    assert text == (tmp_path / "again.md").read_text(encoding="utf-8")
    linked = {(ROOT / "tables" / link).resolve() for link in re.findall(r"\]\((\S+?)\)", text)}
    assert all(path.is_file() for path in linked)
    assert {path.resolve() for path in ROOT.glob("figures/*/[!.]*")} <= linked
    assert "| Table 9: Joint dynamics of consumption and income | `table` |" in text
