"""How far apart two solutions of one model are."""

import pandas as pd

from hetmacro.core._layout import typical_moves
from hetmacro.core._solution import NOISE, Solution
from hetmacro.errors import InputError
from hetmacro.numerics import check_type


def response_gap(solution: Solution, reference: Solution, horizon: int = 160) -> pd.Series:
    """The error of a solution's impulse responses, against a more accurate one's.

    Args:
        solution: the solution to judge.
        reference: one with the same shocks.
        horizon: the last quarter that is compared.

    Returns:
        For each variable that both report and that moves, the largest gap in any response, as a
        share of its largest response to any shock in `reference`.

    Example:
        >>> import hetmacro as hm
        >>> model = hm.model_named("ks-continuous", n_assets=40)
        >>> gaps = hm.analysis.response_gap(model.solve("rational-krylov"), model.solve("full"))
        >>> bool(gaps["C"] < 0.001)
        True
    """
    check_type("solution", solution, Solution)
    check_type("reference", reference, Solution)
    if set(solution.shocks) != set(reference.shocks):
        raise InputError(f"the shocks differ: {solution.shocks} and {reference.shocks}")
    shared = [name for name in reference.variables if name in solution.reported]
    ours = pd.concat(solution.irf(shock, horizon) for shock in reference.shocks)
    theirs = pd.concat(reference.irf(shock, horizon) for shock in reference.shocks)
    peaks = theirs.abs().max()
    moves = peaks > NOISE * typical_moves(peaks.to_numpy(), reference.layout, reference.reported)
    gaps = (ours[shared] - theirs[shared]).abs().max() / peaks[shared]
    return gaps[moves[shared]]
