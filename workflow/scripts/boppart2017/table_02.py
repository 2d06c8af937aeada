"""Table 2: correlations in the representative-agent economy, by the number of response terms."""

import dataclasses
from types import SimpleNamespace

from hetmacro.exhibits._tables import Table
from shared.correlations import correlation_table, population


def run(solved: SimpleNamespace, sample: dict[str, int], printed: dict[str, str]) -> Table:
    cut = {
        n: dataclasses.replace(solved.solution, _terms=solved.solution._terms[:n])
        for n in (500, 100, 10)
    }
    gaps = {n: (population(cut[n]) - population(cut[500])).abs().max() for n in (100, 10)}
    return correlation_table(
        "Table 2: Correlations in the representative-agent economy, with N terms",
        {str(n): (f"N = {n}", solution) for n, solution in cut.items()},
        printed,
        sample,
        {"hundred_terms_do": gaps[100], "ten_terms_do_not": gaps[10]},
        "The shocks are cut at N terms too. The headings of h and i are put right, as in Table 1.",
    )
