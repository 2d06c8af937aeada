"""The exhibits by document, with their captions and the tables' cells as plain text."""

import re
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path

import yaml
from markdown_it import MarkdownIt

from hetmacro._errors import InputError

CAPTIONS = "config/captions.yaml"
SUFFIXES = {"figure": ("png", "pdf", "csv"), "table": ("md", "csv", "tex")}


@dataclass
class Exhibit:
    """`name` is source/exhibit. The fields after `caption` are a table's; `cells[0]` heads it."""

    name: str
    kind: str
    script: str
    caption: str = ""
    warning: str = ""
    note: str = ""
    cells: list[list[str]] = field(default_factory=list)
    numeric: list[bool] = field(default_factory=list)

    @property
    def stem(self) -> str:
        return f"{self.kind}s/{self.name}"

    @property
    def anchor(self) -> str:
        return self.stem.replace("/", "-")

    @property
    def label(self) -> str:
        """Its number in the document, or else its file's name in words."""
        numbered = re.match(r"(Figure|Table) \d+(?=:)", self.caption)
        words = re.sub(r"(?<=\d)_(?=\d)", ".", self.name.split("/")[1]).replace("_", " ")
        return numbered[0] if numbered else re.sub(r" 0(?=\d)", " ", words).capitalize()

    @property
    def script_file(self) -> str:
        return f"workflow/scripts/{self.script.replace('.', '/')}.py"


@dataclass
class Document:
    source: str
    authors: str
    title: str
    exhibits: list[Exhibit] = field(default_factory=list)


def markdown_parser() -> MarkdownIt:
    """Without raw HTML or images, so that no text can add a script or a remote resource."""
    return MarkdownIt("commonmark", {"html": False}).enable("table").disable("image")


def documents(root: str, exhibits: list[dict[str, str]]) -> list[Document]:
    """The documents that have exhibits, in the order of the captions' file."""
    captions = yaml.safe_load(Path(root, CAPTIONS).read_text(encoding="utf-8"))
    found = {
        source: Document(source, entry["authors"], entry["title"])
        for source, entry in captions.items()
    }
    for declared in exhibits:
        exhibit = Exhibit(declared["name"], declared["kind"], declared["script"])
        source, name = exhibit.name.split("/")
        if source not in found:
            raise InputError(f"{source} has no entry in {CAPTIONS}; add its authors and title")
        if exhibit.kind == "table":
            _read_table(exhibit)
        elif caption := declared.get("caption") or (captions[source].get("figures") or {}).get(
            name
        ):
            exhibit.caption = str(caption)
        else:
            raise InputError(
                f"the figure {exhibit.name} has no caption; add one to {CAPTIONS} as "
                f"{source}.figures.{name}"
            )
        found[source].exhibits.append(exhibit)
    return [document for document in found.values() if document.exhibits]


def _read_table(exhibit: Exhibit) -> None:
    """From the file that `Table.markdown` wrote: caption, warning, cells and note."""
    tokens = markdown_parser().parse(Path(f"{exhibit.stem}.md").read_text(encoding="utf-8"))
    for opening, token in pairwise(tokens):
        if token.type == "tr_open":
            exhibit.cells.append([])
        if token.type != "inline":
            continue
        text = "".join(child.content for child in token.children)
        if opening.type == "th_open":
            exhibit.numeric.append(opening.attrGet("style") == "text-align:right")
        if opening.type in ("th_open", "td_open"):
            exhibit.cells[-1].append(text)
        elif exhibit.cells:
            exhibit.note = text
        elif exhibit.caption:
            exhibit.warning = text
        else:
            exhibit.caption = text
