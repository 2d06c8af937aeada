"""A second reduction in discrete time, to the directions that matter in equilibrium.

This is balanced truncation with Gramians summed over frequencies. At each, one solve gives how far
shocks move v and g once prices have adjusted, and one with the transpose gives how far an error in
their equations moves the reported variables. Every shock, variable and frequency counts alike, so
the bases do not depend on the shocks' sizes or persistence, and still serve when policy changes.
"""

import dataclasses

import numpy as np
import pandas as pd
from scipy import linalg

from hetmacro._solution import Solution
from hetmacro._types import Array
from hetmacro.reduction._projection import Basis, balancing_basis
from hetmacro.solvers._difference_system import DifferenceSystem
from hetmacro.solvers._discrete import recursive_solution

FREQUENCIES = np.geomspace(1e-3, np.pi, 24)
# A variable that moves by less than this share of the most responsive one is only noise.
CONSTANT = 1e-7
HORIZON = 160


def reduced_again(system: DifferenceSystem, tolerance: float) -> DifferenceSystem:
    """Keep the directions whose Hankel singular value exceeds `tolerance` times the largest.

    The diagnostic `reduction_error` is the `response_gap` that this adds.
    """
    layout, n = system.layout, system.layout.size
    reach, effect = _gramian_factors(system)
    small = {}
    for name in ("v", "g"):
        moved, felt = (
            np.asarray(np.linalg.qr(rows[:, layout.slices[name]], "r")) for rows in (reach, effect)
        )
        small[name] = balancing_basis(moved, felt, tolerance)
    whole = {name: Basis(np.ones((1, 1)), np.ones((1, 1))) for name in layout.shapes} | small
    trial = linalg.block_diag(*(basis.trial for basis in whole.values()))
    test = linalg.block_diag(*(basis.test for basis in whole.values()))
    now, ahead = (np.vstack([test.T @ m[:n], m[n:]]) @ trial for m in (system.now, system.ahead))
    reduced = dataclasses.replace(
        system,
        layout=dataclasses.replace(
            layout,
            forward=layout.forward | {"v": (small["v"].size,)},
            predetermined=layout.predetermined | {"g": (small["g"].size,)},
        ),
        now=now,
        ahead=ahead,
        bases={
            name: Basis(basis.trial @ small[name].trial, basis.test @ small[name].test)
            for name, basis in system.bases.items()
        },
        diagnostics=system.diagnostics
        | {"value_size": small["v"].size, "distribution_size": small["g"].size},
    )
    ours, reference = (recursive_solution(each, "klein") for each in (reduced, system))
    error = float(response_gap(ours, reference).max())
    reduced.diagnostics.update(method="balanced-truncation", reduction_error=error)
    return reduced


def response_gap(solution: Solution, reference: Solution, horizon: int = HORIZON) -> pd.Series:
    """By variable, the largest gap in any response, over its largest response to any shock."""
    ours, theirs = (
        pd.concat(each.irf(shock, horizon) for shock in each.shocks)
        for each in (solution, reference)
    )
    peaks = theirs.abs().max()
    return ((ours - theirs).abs().max() / peaks)[peaks > CONSTANT * peaks.max()]


def _gramian_factors(system: DifferenceSystem) -> tuple[Array, Array]:
    """Rows whose outer products sum to the two Gramians, over all variables and all equations."""
    n, n_shocks = system.layout.size, len(system.layout.shocks)
    units = np.array([1 / each.level if each.in_logs else 1 for each in system.reported.values()])
    reach, effect = [], []
    for frequency in FREQUENCIES:
        matrix = system.now + np.exp(1j * frequency) * system.ahead
        factors, readings = linalg.lu_factor(matrix[:n]), units[:, None] * matrix[n:]
        moved = linalg.lu_solve(factors, np.eye(n, n_shocks, n_shocks - n))
        moved /= np.linalg.norm(readings @ moved, axis=0)
        sizes = np.linalg.norm(readings @ moved, axis=1)
        used = sizes > CONSTANT * sizes.max()
        felt = linalg.lu_solve(factors, (readings[used] / sizes[used, None]).T, trans=1)
        reach += [moved.real.T, moved.imag.T]
        effect += [felt.real.T, felt.imag.T]
    return np.vstack(reach), np.vstack(effect)
