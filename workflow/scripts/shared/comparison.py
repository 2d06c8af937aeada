"""Tables of single numbers, each beside its printed value."""

from collections.abc import Mapping

import pandas as pd

from hetmacro.exhibits import Table


def comparison(
    caption: str, rows: Mapping[str, tuple[str, float]], printed: Mapping[str, str], note: str = ""
) -> Table:
    """`rows` maps each quantity to its label and its value. Those that were printed are scored."""
    cells = {label: (printed.get(key), value) for key, (label, value) in rows.items()}
    frame = pd.DataFrame.from_dict(
        cells, orient="index", columns=["Printed", "Computed"], dtype=object
    )
    scores = {key: value for key, (_, value) in rows.items() if key in printed}
    return Table(caption, frame.rename_axis("Quantity"), note, scores=scores)
