"""Table 4: correlations with the externality, without transfers and under both signs of them."""

from types import SimpleNamespace

from hetmacro.exhibits._tables import Table
from shared.bkm import POLICIES
from shared.correlations import correlation_table


def run(
    policies: dict[str, SimpleNamespace], sample: dict[str, int], printed: dict[str, str]
) -> Table:
    sd = {key: each.solution.moments().loc["C", "sd"] for key, each in policies.items()}
    literal, countercyclical = (
        sd[key] / sd["laissez_faire"] for key in ("literal", "countercyclical")
    )
    return correlation_table(
        "Table 4: Correlations in the heterogeneous-agent economy with the externality",
        {key: (POLICIES[key], each.solution) for key, each in policies.items()},
        printed,
        sample,
        {"consumption_is_much_steadier": min(literal, countercyclical)},
        f"Relative to laissez-faire, the standard deviation of consumption is {literal:.3f} under "
        f"the rule as printed and {countercyclical:.3f} under the countercyclical one.",
    )
