"""Fixed points of slow contractions, by Anderson acceleration."""

from collections.abc import Callable

import numpy as np

from hetmacro.errors import ConvergenceError
from hetmacro.typing import Array

MEMORY = 12
MAX_STEPS = 30_000


def fixed_point(
    update: Callable[[Array], Array],
    guess: Array,
    tolerance: float,
    what: str,
    *,
    stride: int = 4,
    positive: bool = False,
) -> Array:
    """An x that `stride` updates move by at most `tolerance` each, at every entry.

    Each new point is the mix of recent ones whose residuals cancel best. A mix that makes the
    residual much worse, or that is not `positive` when it must be, gives way to a plain update.
    """
    images, residuals = np.empty((2, MEMORY, guess.size))
    products = np.empty((MEMORY, MEMORY))
    x, count, previous, change = guess, 0, np.inf, np.inf
    for _ in range(MAX_STEPS // stride):
        image = x
        for _ in range(stride):
            image = update(image)
        residual = (image - x).ravel()
        if (change := float(np.abs(residual).max()) / stride) <= tolerance:
            return image
        norm = float(residual @ residual)
        if count > 1 and not norm < 25 * previous:
            x, count = images[(count - 1) % MEMORY].reshape(guess.shape).copy(), 0
            continue
        if not np.isfinite(norm):
            break
        slot, count, previous = count % MEMORY, count + 1, norm
        kept = min(count, MEMORY)
        images[slot], residuals[slot] = image.ravel(), residual
        products[slot, :kept] = products[:kept, slot] = residuals[:kept] @ residual
        gram = products[:kept, :kept]
        weights = np.linalg.solve(gram + 1e-10 * np.diag(gram.diagonal()), np.ones(kept))
        x = (weights / weights.sum() @ images[:kept]).reshape(guess.shape)
        if positive and not x.min() > 0:
            x, count = image, 0
    raise ConvergenceError(
        f"{what} still changes by {change:.1e} a period; check that income is positive and that "
        "households do not save without bound",
        change,
    )
