"""The observability matrix of Ahn et al. (2017), of which the reduction keeps only a basis."""

from hetmacro.continuous import LinearSystem
from hetmacro.typing import Array


def capital_columns(system: LinearSystem, order: int) -> list[Array]:
    """The weights on today's distribution g that give capital and its time derivatives.

    Capital is K = b g, and without shocks dg/dt = C g with C = B_gg + B_gp B_pg (eq. 32).

    Args:
        system: The unreduced linear system.
        order: How many vectors to return.

    Returns:
        b, b C, b C² and so on, each in the shape of g.
    """
    layout = system.layout
    g = layout.slices["g"]
    B_pg = system.static_rule()[:, g]
    B_gp = system.matrix[g, layout.n_dynamic :]
    rows = [B_pg[layout.static.index("K")]]
    for _ in range(order - 1):
        rows.append(rows[-1] @ system.block("g", "g") + (rows[-1] @ B_gp) @ B_pg)
    return [row.reshape(layout.shapes["g"]) for row in rows]
