"""The reduction of Ahn et al. (2017), section 3: observability matrix and splines."""

from collections.abc import Callable, Sequence

import numpy as np

from hetmacro._errors import InputError
from hetmacro._parameters import checked_number
from hetmacro._types import Array
from hetmacro.reduction._arnoldi import Subspace, observables
from hetmacro.reduction._projection import Basis, check_dense_size, project
from hetmacro.reduction._splines import spline_basis
from hetmacro.solvers._continuous import solve_system
from hetmacro.solvers._linear_system import LinearSystem
from hetmacro.solvers._recursive import RecursiveSolution

# Multiplies rows of shape (ℓ, nodes) by the distribution's law of motion.
LawOfMotion = Callable[[Array], Array]


def krylov_spline(
    system: LinearSystem,
    knots: Sequence[tuple[Array, Array]] | None,
    order: int,
    refinements: int = 0,
    force_root_count: bool = False,
) -> LinearSystem:
    """Project g on the observability matrix of this `order` (eq. 32), and v on splines.

    The first basis ignores how decisions respond to the distribution. Each refinement solves the
    reduced model and builds the basis again with that response in it (section 3.3). With
    `knots` of None the value function stays whole.
    """
    order = checked_number("order", order, "[1, inf)", whole=True)
    refinements = checked_number("refinements", refinements, "[0, 100]", whole=True)
    value, name = system.layout.value, system.layout.distribution
    if name is None:
        raise InputError("this model has no distribution to reduce; use the method 'full'")
    bases = {}
    if value and knots is not None:
        bases[value] = spline_basis(system.layout.shapes[value], knots)

    start, motion = observables(system, name), system.block(name, name)
    # Feedback through prices, B_gp B_pg, only adds rows of `start`: the span is the same without.
    law: LawOfMotion = lambda rows: rows @ motion  # noqa: E731
    # Without deaths, total mass has a root at zero, which the basis must leave out.
    zero_sum = bool(np.abs(motion.sum(axis=0)).max() <= 1e-12 * np.abs(motion.diagonal()).max())
    for done in range(refinements + 1):
        vectors = observability_basis(start, law, order, zero_sum)
        bases[name] = Basis(vectors, vectors)
        reduced = project(system, bases, method="krylov-spline", order=order, refinements=done)
        if done < refinements:
            law = _with_decisions(system, name, solve_system(reduced, force_root_count))
    return reduced


def observability_basis(start: Array, law: LawOfMotion, order: int, zero_sum: bool) -> Array:
    """Orthonormal columns that span (start, start C, ..., start C^(order−1))ᵀ, by block Arnoldi.

    With `zero_sum` they are also orthogonal to a constant, so that they move no total mass.
    """
    n_nodes = start.shape[1]
    check_dense_size(size := min(order * len(start), n_nodes))
    space = Subspace(n_nodes, capacity=size + 1)
    if zero_sum:
        space.extend(np.ones((1, n_nodes)))
    block = space.extend(start)
    # One block at a time. Taking several together is three times as fast, but loses digits that
    # the responses at order 300 need.
    for _ in range(order - 1):
        if not len(block):
            break
        block = space.extend(law(block))
    return np.ascontiguousarray(space.vectors[int(zero_sum) :].T)


def _with_decisions(system: LinearSystem, name: str, solution: RecursiveSolution) -> LawOfMotion:
    """B_gg + B_gp B_pg + B_gv D_vγ Xᵀ, with the decision rules D_vγ of a reduced solution."""
    layout = solution._layout
    own = layout.slices[name]
    unit_states = np.eye(len(solution._transition))
    unit_states = unit_states[:, own.start - layout.n_forward : own.stop - layout.n_forward]
    feedback = sum(
        system.block(name, other) @ solution._deviation(other, unit_states)
        for other in layout.shapes
        if other != name
    )
    motion, basis = system.block(name, name), solution._bases[name]
    return lambda rows: rows @ motion + (rows @ feedback) @ basis.T
