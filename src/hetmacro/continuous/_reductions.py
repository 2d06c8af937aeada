"""The reductions by name. To add one, write its function and list it here."""

from collections.abc import Callable
from typing import Any

from hetmacro.continuous._balanced import balanced_truncation
from hetmacro.continuous._krylov_spline import krylov_spline
from hetmacro.continuous._model import ContinuousEquations, check_model
from hetmacro.continuous._projection import unreduced
from hetmacro.continuous._rational_krylov import rational_krylov
from hetmacro.continuous._system import LinearSystem, check_unreduced
from hetmacro.core import check_method

# Each takes the model and its linear system. Its keyword-only arguments are the method's options.
REDUCTIONS: dict[str, Callable[..., LinearSystem]] = {
    "full": lambda model, system: unreduced(system),
    "rational-krylov": rational_krylov,
    "krylov-spline": krylov_spline,
    "balanced-truncation": balanced_truncation,
}


def reduce(
    model: ContinuousEquations, system: LinearSystem, method: str | None = None, **options: Any
) -> LinearSystem:
    """Shrink a linear system by one of the model's methods.

    Args:
        model: the `ContinuousTimeModel` that was linearised.
        system: the result of `linearize`.
        method: one of the model's `methods`; the first by default.
        **options: the method's own, as in `Model.solve`.

    Returns:
        The dense reduced system, for `solve`.

    Example:
        >>> import hetmacro as hm
        >>> model = hm.model_named("ks-continuous", n_assets=40)
        >>> system = hm.continuous.linearize(model)
        >>> reduced = hm.continuous.reduce(model, system, "krylov-spline", order=2)
        >>> reduced.layout.size < system.layout.size / 4
        True
    """
    check_model(model)
    check_unreduced(system)
    method = method or model.methods[0]
    check_method(model, method, options)
    return REDUCTIONS[method](model, system, **options)
