"""A second reduction in discrete time, to the directions that matter in equilibrium.

This is balanced truncation with Gramians summed over frequencies. At each, one solve gives how far
shocks move v and g once prices have adjusted, and one with the transpose gives how far an error in
their equations moves the reported variables. Every shock, variable and frequency counts alike, so
the bases do not depend on the shocks' sizes or persistence, and still serve when policy changes.
"""

import contextlib
import dataclasses

import numpy as np
from scipy import linalg

from hetmacro.core import rescaling, response_gap
from hetmacro.discrete._solver import stable_solution
from hetmacro.discrete._system import DifferenceSystem
from hetmacro.errors import DeterminacyError, InputError
from hetmacro.numerics import Basis, balancing_basis, check_type, checked_number
from hetmacro.typing import Array

FREQUENCIES = np.geomspace(1e-3, np.pi, 24)
TOLERANCES = "[1e-8, 1)"
CONSTANT = 1e-7  # A variable that moves by less than this share of another is only noise.


def balance(system: DifferenceSystem, tolerance: float = 1e-4) -> DifferenceSystem:
    """Reduce a linear system once more, to the directions that matter in equilibrium.

    Args:
        system: the result of `linearize`, for a model with households.
        tolerance: directions are dropped if their Hankel singular value is below this share of the
            largest. More are kept if that would lose the unique stable solution.

    Returns:
        A smaller system. Its diagnostic `reduction_error` is the largest gap that this step adds to
        a response, as a share of that variable's largest response.

    Example:
        >>> import hetmacro as hm
        >>> system = hm.discrete.linearize(hm.model_named("ks-discrete", n_assets=40))
        >>> smaller = hm.discrete.balance(system)
        >>> smaller.layout.size < system.layout.size / 4
        True
    """
    check_type("system", system, DifferenceSystem)
    tolerance = checked_number("tolerance", tolerance, TOLERANCES)
    if system.layout.distribution is None:
        raise InputError("this model has no households to compress; solve the system as it is")
    exact = stable_solution(system, "klein")
    reach, effect = _gramian_factors(system)
    factors = {}
    for name in ("v", "g"):
        part = system.layout.slices[name]
        # The triangular factors have the same Gramians, in fewer rows.
        own_reach = np.asarray(np.linalg.qr(reach[:, part], "r"))
        own_effect = np.asarray(np.linalg.qr(effect[:, part], "r"))
        factors[name] = own_reach, own_effect

    # Gramians over frequencies cannot tell a stable root from an unstable one, so the last
    # direction that is kept can bring a root of the wrong kind. More directions put that right.
    reduced = system
    gap = 0.0
    for cutoff in np.geomspace(tolerance, tolerance / 1e4, 9):
        inner = {name: balancing_basis(*pair, cutoff) for name, pair in factors.items()}
        candidate = _projected(system, inner)
        with contextlib.suppress(DeterminacyError):
            gap = float(response_gap(stable_solution(candidate, "klein"), exact).max())
            reduced = candidate
            break
    notes = {"method": "balanced-truncation", "reduction_error": gap}
    return dataclasses.replace(reduced, diagnostics=reduced.diagnostics | notes)


def _projected(system: DifferenceSystem, inner: dict[str, Basis]) -> DifferenceSystem:
    """The system in the coordinates of `inner` bases for its own coordinates of v and g."""
    size = system.layout.size
    scalar = Basis(np.ones((1, 1)), biorthogonal=True)
    by_variable = [inner.get(name, scalar) for name in system.layout.shapes]
    trial = linalg.block_diag(*(basis.trial for basis in by_variable))
    test = linalg.block_diag(*(basis.test for basis in by_variable))

    def projected(matrix: Array) -> Array:
        return np.vstack([test.T @ matrix[:size], matrix[size:]]) @ trial

    sizes = {"value_size": inner["v"].size, "distribution_size": inner["g"].size}
    return dataclasses.replace(
        system,
        layout=system.layout.resized({name: basis.size for name, basis in inner.items()}),
        now=projected(system.now),
        ahead=projected(system.ahead),
        bases={name: basis.narrowed(inner[name]) for name, basis in system.bases.items()},
        diagnostics=system.diagnostics | sizes,
        value_unit=1.0,
    )


def _gramian_factors(system: DifferenceSystem) -> tuple[Array, Array]:
    """Rows whose outer products sum to the two Gramians, over all variables and all equations."""
    size = system.layout.size
    n_shocks = len(system.layout.shocks)
    innovations = np.eye(size, n_shocks, n_shocks - size)  # The shocks' equations come last.
    # Variables count in the units of `irf`, unless those are far from their natural size.
    sizes = rescaling(np.array([entry.size for entry in system.reported.values()]))
    in_logs = [entry.in_logs for entry in system.reported.values()]
    per_unit = 1 / np.where(in_logs, [entry.level for entry in system.reported.values()], sizes)
    reach = []
    effect = []
    for frequency in FREQUENCIES:
        matrix = system.now + np.exp(1j * frequency) * system.ahead
        factors = linalg.lu_factor(matrix[:size])
        readings = per_unit[:, None] * matrix[size:]
        moved = linalg.lu_solve(factors, innovations)
        moved /= np.linalg.norm(readings @ moved, axis=0)
        responses = np.linalg.norm(readings @ moved, axis=1)
        moving = responses > CONSTANT * responses.max()
        felt = linalg.lu_solve(factors, (readings[moving] / responses[moving, None]).T, trans=1)
        reach += [moved.real.T, moved.imag.T]
        effect += [felt.real.T, felt.imag.T]
    return np.vstack(reach), np.vstack(effect)
