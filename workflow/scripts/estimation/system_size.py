"""How many variables the lecture's reduction leaves, on the grid that it quotes."""

import dataclasses
from types import SimpleNamespace

import numpy as np

from hetmacro.exhibits._tables import Table
from hetmacro.reduction._copula import copula_basis
from hetmacro.reduction._cosines import largest_cosines
from shared.comparison import comparison


def run(steady: SimpleNamespace, printed: dict[str, str]) -> Table:
    model, v, g = steady.model, steady.steady.v, steady.steady.g
    scalars = len(model.integrals) + len(model.controls)
    rows = {
        "distribution_states": ("Free cells of the marginals", copula_basis(g).size),
        "controls": (
            "Controls, compressing log marginal values as the authors do",
            largest_cosines(np.log(v), g.ndim, model.energy).size + scalars,
        ),
        "our_controls": (
            "Controls, compressing consumption as dct-copula does",
            largest_cosines(v, g.ndim, model.energy).size + scalars,
        ),
    }
    note = (
        f"On {' × '.join(map(str, g.shape[::-1]))} nodes, keeping {model.energy:.3%} of the norm."
    )
    table = comparison("Size of the lecture's reduced system", rows, printed, note)
    return dataclasses.replace(table, digits=0)
