"""Verdicts on printed numbers and claims. docs/workflow.md describes the printed entries."""

import math
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from hetmacro.errors import InputError

OTHER_SETTINGS = "other-settings"
DISCREPANCIES = "docs/discrepancies.md"


@dataclass(frozen=True)
class Verdict:
    """How one printed result compares with ours. It is a line of tables/scorecard.csv.

    Attributes:
        source: the document, such as "ahn2017".
        exhibit: its table or figure, such as "table_02".
        quantity: the result's name within the exhibit.
        printed: the number as printed, or "true" for a claim.
        computed: our number, or whether the claim holds.
        tolerance: the largest gap between two numbers that counts as a match.
        verdict: "match", "differs" or "not_comparable".
        note: what was measured, and where a difference is explained.
    """

    source: str
    exhibit: str
    quantity: str
    printed: str
    computed: str
    tolerance: str
    verdict: str
    note: str


def score_exhibit(
    source: str,
    exhibit: str,
    printed: Mapping[str, Mapping[str, Any]],
    computed: Mapping[str, Any],
    entries: Collection[str],
    other_settings: bool = False,
) -> list[Verdict]:
    """Compare the results that a document prints in one exhibit with ours.

    Args:
        source: the document's name.
        exhibit: the exhibit's name.
        printed: the printed entries by quantity. docs/workflow.md describes their keys.
        computed: our results by quantity. Each is a number, or a mapping with its `value` and
            either the `standard_error` of its gap to the printed one or the reason why it is
            `not_comparable`.
        entries: the explanations that exist, from `discrepancy_entries`. An entry that differs
            must name one of them as its `discrepancy`.
        other_settings: whether the run's settings are not the document's. That then explains
            every difference.

    Returns:
        A verdict for each printed entry, in their order.

    Raises:
        InputError: if the two sets of results do not pair up, or a difference is unexplained.

    Example:
        >>> import hetmacro as hm
        >>> printed = {"gini": {"value": "0.81"}}
        >>> (row,) = hm.exhibits.score_exhibit("paper", "table_01", printed, {"gini": 0.813}, [])
        >>> row.verdict, row.tolerance
        ('match', '0.005')
    """
    comparable = {name for name, entry in printed.items() if "not_comparable" not in entry}
    unpaired = comparable ^ set(computed)
    if unpaired:
        raise InputError(
            f"{source} {exhibit}: printed and computed results must pair up, and these do not: "
            + ", ".join(sorted(unpaired))
        )
    rows = []
    for quantity, entry in printed.items():
        result = computed.get(quantity, {})
        result = result if isinstance(result, Mapping) else {"value": result}
        reason = entry.get("not_comparable") or result.get("not_comparable")
        if reason:
            shown = f"{result['value']:.6g}" if "value" in result else ""
            cells = entry.get("value", "true"), shown, ""
            verdict = "not_comparable"
            notes = [entry["claim"], reason] if entry.get("claim") else [reason]
        else:
            compare = _compare_claim if "claim" in entry else _compare_number
            cells, holds, notes = compare(entry, result)
            verdict = "match" if holds else "differs"
        if "note" in entry:
            notes.append(entry["note"])
        if verdict == "differs":
            anchor = OTHER_SETTINGS if other_settings else entry.get("discrepancy")
            if anchor not in entries:
                raise InputError(
                    f"{source} {exhibit} {quantity} differs (printed {cells[0]}, computed "
                    f"{cells[1]}) and has no entry in {DISCREPANCIES}; write one, and name it "
                    f"under `discrepancy` in config/printed/{source}.yaml"
                )
            notes.append(f"see {DISCREPANCIES}#{anchor}")
        rows.append(Verdict(source, exhibit, quantity, *cells, verdict, "; ".join(notes)))
    return rows


def discrepancy_entries(markdown: str) -> set[str]:
    """The explanations that a page of discrepancies offers.

    Args:
        markdown: the page's text. Each heading below its title is one explanation.

    Returns:
        The anchors that link to those headings, such as "other-settings".
    """
    headings = re.findall(r"^#{2,} +(.+?) *$", markdown, flags=re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


# The printed, computed and tolerance cells; whether the result holds; and notes on it.
Comparison = tuple[tuple[str, str, str], bool, list[str]]


def _compare_number(entry: Mapping[str, Any], result: Mapping[str, Any]) -> Comparison:
    """The tolerance is half the step of the printed rounding, plus two standard errors.

    An entry states its own where the sampling error is known beforehand.
    """
    value = result["value"]
    error = result.get("standard_error", 0.0)
    last_digit = 10.0 ** int(Decimal(entry["value"]).as_tuple().exponent)
    tolerance = entry.get("tolerance", entry.get("rounded_to", last_digit) / 2 + 2 * error)
    notes = ["the tolerance includes two standard errors"] if error else []
    holds = abs(value - float(entry["value"])) <= tolerance < math.inf
    return (entry["value"], f"{value:.6g}", f"{tolerance:.3g}"), holds, notes


def _compare_claim(entry: Mapping[str, Any], result: Mapping[str, Any]) -> Comparison:
    """A claim holds if its measure lies strictly between the entry's bounds."""
    measured = result["value"]
    holds = entry.get("above", -math.inf) < measured < entry.get("below", math.inf)
    bounds = " and ".join(f"{side} {entry[side]:g}" for side in ("above", "below") if side in entry)
    note = f"{entry['claim']}: {entry['measure']} is {measured:.3g} and must be {bounds}"
    return ("true", str(holds).lower(), ""), holds, [note]
