"""Table 3: correlations in the heterogeneous-agent economy."""

from types import SimpleNamespace

from hetmacro.exhibits._tables import Table
from shared.correlations import correlation_table


def run(solved: SimpleNamespace, sample: dict[str, int], printed: dict[str, str]) -> Table:
    caption = "Table 3: Correlations in the heterogeneous-agent economy"
    return correlation_table(caption, {"ha": ("MIT shock", solved.solution)}, printed, sample, {})
