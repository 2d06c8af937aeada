"""Section 3.6: the internal consistency check of the reduced Krusell-Smith model."""

from types import SimpleNamespace

import pandas as pd

from hetmacro.exhibits._tables import Table
from shared.sampling import single_draw


def run(reduced: SimpleNamespace, next_order: SimpleNamespace, printed: dict[str, str]) -> Table:
    rows = [
        (
            test.order,
            theirs,
            test.errors["K"].median(),
            test.errors["K"].min(),
            test.errors["K"].max(),
        )
        for test, theirs in ((reduced, printed["maximum_error"]), (next_order, None))
    ]
    frame = pd.DataFrame(rows, columns=["Order", "Printed", "Median", "Lowest", "Highest"])
    return Table(
        "Internal consistency check of the reduced Krusell-Smith model, maximum error in %",
        frame.set_index("Order"),
        "The test of Table 2 at the calibrated volatility, with decisions from the reduced model.",
        scores={"maximum_error": single_draw(reduced.errors["K"])},
    )
