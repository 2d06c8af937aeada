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
    """A line of tables/scorecard.csv."""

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
    """A row for each printed entry. A difference needs one of the discrepancy `entries`.

    A computed result is a number, or a mapping with its `value` and either the `standard_error` of
    its gap to the printed one or the reason why it is `not_comparable`. Under `other_settings` than
    the document's, differences are to be expected.
    """
    comparable = {name for name, entry in printed.items() if "not_comparable" not in entry}
    if unpaired := comparable ^ set(computed):
        raise InputError(
            f"{source} {exhibit}: printed and computed results must pair up, and these do not: "
            + ", ".join(sorted(unpaired))
        )
    rows = []
    for quantity, entry in printed.items():
        result = computed.get(quantity, {})
        result = result if isinstance(result, Mapping) else {"value": result}
        if reason := entry.get("not_comparable") or result.get("not_comparable"):
            shown = f"{result['value']:.6g}" if "value" in result else ""
            cells = entry.get("value", "true"), shown, ""
            verdict, notes = "not_comparable", [*filter(None, [entry.get("claim")]), reason]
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
    """The link anchors of a page's headings."""
    headings = re.findall(r"^#{2,} +(.+?) *$", markdown, flags=re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


Comparison = tuple[tuple[str, str, str], bool, list[str]]


def _compare_number(entry: Mapping[str, Any], result: Mapping[str, Any]) -> Comparison:
    """The tolerance is half the step of the printed rounding, plus two standard errors.

    An entry states its own where the sampling error is known beforehand.
    """
    value, error = result["value"], result.get("standard_error", 0.0)
    last_digit = 10.0 ** int(Decimal(entry["value"]).as_tuple().exponent)
    tolerance = entry.get("tolerance", entry.get("rounded_to", last_digit) / 2 + 2 * error)
    notes = ["the tolerance includes two standard errors"] if error else []
    holds = abs(value - float(entry["value"])) <= tolerance < math.inf
    return (entry["value"], f"{value:.6g}", f"{tolerance:.3g}"), holds, notes


def _compare_claim(entry: Mapping[str, Any], result: Mapping[str, Any]) -> Comparison:
    measured = result["value"]
    holds = entry.get("above", -math.inf) < measured < entry.get("below", math.inf)
    bounds = " and ".join(f"{side} {entry[side]:g}" for side in ("above", "below") if side in entry)
    note = f"{entry['claim']}: {entry['measure']} is {measured:.3g} and must be {bounds}"
    return ("true", str(holds).lower(), ""), holds, [note]
