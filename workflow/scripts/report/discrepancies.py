"""The entries of docs/discrepancies.md as HTML, with their links turned to places in the report."""

import posixpath
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from urllib.parse import unquote

from markdown_it.token import Token
from markupsafe import Markup

from hetmacro.exhibits import discrepancy_entries
from report.catalog import Exhibit, markdown_parser


@dataclass
class Entry:
    """A heading and the text under it. One without text only groups those that follow.

    Attributes:
        anchor: The heading's link anchor, by which the scorecard points to it.
        title: The heading as plain text.
        html: The text under it.
        cited: The exhibits to which that text links.
    """

    anchor: str
    title: str
    html: Markup
    cited: list[Exhibit] = field(default_factory=list)


def entries(markdown: str, exhibits: Mapping[str, Exhibit]) -> list[Entry]:
    """Split the page of discrepancies at its headings.

    Args:
        markdown: The page.
        exhibits: Those in the report, by their files' stem.

    Returns:
        An entry for each heading below the title.
    """
    parser = markdown_parser()
    tokens = parser.parse(markdown)
    starts = [i for i, t in enumerate(tokens) if t.type == "heading_open" and t.tag != "h1"]
    found = []
    for start, end in pairwise([*starts, len(tokens)]):
        heading = tokens[start + 1]  # between the tokens that open and close it
        body = tokens[start + 3 : end]
        (anchor,) = discrepancy_entries(f"## {heading.content}")
        stems = [stem for token in body for stem in _relink(token.children or [], exhibits)]
        html = Markup(parser.renderer.render(body, parser.options, {}))
        title = "".join(child.content for child in heading.children)
        found.append(Entry(anchor, title, html, [exhibits[s] for s in dict.fromkeys(stems)]))
    return found


def _relink(inline: list[Token], exhibits: Mapping[str, Exhibit]) -> list[str]:
    """Point links at places in the report, and return the stems of the exhibits that they cite.

    A link to any other file becomes text, because the report is passed on without those files.
    """
    cited = []
    openings = [token for token in inline if token.type == "link_open"]
    closings = [token for token in inline if token.type == "link_close"]
    for opening, closing in zip(openings, closings, strict=True):
        target = unquote(opening.attrs["href"])
        path = target if ":" in target else posixpath.normpath(posixpath.join("docs", target))
        stem = posixpath.splitext(path)[0]
        if stem in exhibits:
            opening.attrs["href"] = f"#{exhibits[stem].anchor}"
            cited.append(stem)
        elif stem == "tables/scorecard":
            opening.attrs["href"] = "#scorecard"
        elif target.startswith("#"):
            opening.attrs["href"] = f"#why-{target[1:]}"
        else:
            opening.type = closing.type = "text"
            closing.content = f" ({path})"
    return cited
