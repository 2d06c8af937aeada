"""Table 1: correlations in the representative-agent economy, by method."""

from types import SimpleNamespace

from hetmacro.exhibits._tables import Table
from shared.correlations import correlation_table, population


def run(
    mit: SimpleNamespace,
    first: SimpleNamespace,
    second: SimpleNamespace,
    sample: dict[str, int],
    printed: dict[str, str],
) -> Table:
    panels = {
        "mit": ("MIT shock", mit.solution),
        "first": ("First order", first.solution),
        "second": ("Second order", second.solution),
    }
    widest = max(
        (population(each.solution) - population(mit.solution)).abs().max()
        for each in (first, second)
    )
    caption = "Table 1: Correlations in the representative-agent economy"
    note = "The paper's headings of h and i are swapped, and are put right here."
    return correlation_table(caption, panels, printed, sample, {"methods_agree": widest}, note)
