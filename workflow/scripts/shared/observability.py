"""The observability matrix itself, which the reduction only spans."""

from hetmacro._types import Array
from hetmacro.solvers._linear_system import LinearSystem


def capital_columns(system: LinearSystem, order: int) -> list[Array]:
    """b, b C, b C², ... in the shape of g, where K = b g and C = B_gg + B_gp B_pg (eq. 32)."""
    layout = system.layout
    g = layout.slices["g"]
    prices, effects = system.static_rule()[:, g], system.matrix[g, layout.n_dynamic :]
    rows = [prices[layout.static.index("K")]]
    for _ in range(order - 1):
        rows.append(rows[-1] @ system.block("g", "g") + (rows[-1] @ effects) @ prices)
    return [row.reshape(layout.shapes["g"]) for row in rows]
