"""Random-walk Metropolis-Hastings (Bayer, Born and Luetticke 2020, eqs. 17 and 18).

A chain advances in blocks. Each has its own random stream, and a proposal that depends only on the
blocks before it, so a chain that resumes from a checkpoint makes the same draws.
"""

import hashlib
import time
from pathlib import Path

import numpy as np
from tqdm import tqdm

from hetmacro._artifacts import load, save
from hetmacro.errors import ConvergenceError
from hetmacro.estimation._mode import LogDensity
from hetmacro.typing import Array

BLOCK = 250
ACCEPTANCE = 0.25
# Chains start this many standard deviations from the peak, so that R-hat can tell them apart.
DISPERSION, MAX_STARTS = 2.0, 200
# The Hessian counts for as much as this many draws per squared dimension.
HESSIAN_WEIGHT = 5
# Checkpoints are this far apart, or further if saving would take more than this share of the time.
CHECKPOINT_SECONDS, SAVING_SHARE = 10.0, 0.02


def random_walk(
    log_density: LogDensity,
    centre: Array,
    root: Array,
    *,
    draws: int,
    warm_up: int,
    seed: int,
    checkpoints: Path | None = None,
    progress: str = "",
) -> Array:
    """The draws after the warm-up as rows, each followed by its log density.

    Proposals are normal, with the covariance root rootᵀ scaled. During the warm-up, which is
    rounded up to whole blocks, the scale and the covariance adapt.
    """
    n_adapting = -(-warm_up // BLOCK)
    n_blocks = n_adapting + -(-draws // BLOCK)
    path = checkpoints and checkpoints / _name(log_density(centre), centre, root, n_adapting, seed)
    blocks: list[Array] = []
    if path and path.exists():
        blocks, proposal = list((stored := load(path))["blocks"]), stored["proposal"]
        scale, last = stored["scale"], blocks[-1][-1]
    else:
        proposal, scale = root, 2.38 / np.sqrt(len(root))
        last = _start(log_density, centre, root, np.random.default_rng([seed, 0]))

    look = {"desc": progress, "unit": "draw", "disable": not progress, "mininterval": 5}
    due = time.monotonic() + CHECKPOINT_SECONDS
    with tqdm(total=n_blocks * BLOCK, initial=min(len(blocks), n_blocks) * BLOCK, **look) as bar:
        while len(blocks) < n_blocks:
            rng = np.random.default_rng([seed, 1 + len(blocks)])
            block, accepted = _block(log_density, last, scale * proposal, rng)
            blocks.append(block)
            last = block[-1]
            if len(blocks) <= n_adapting:
                scale *= np.exp(4 * (accepted - ACCEPTANCE) / np.sqrt(3 + len(blocks)))
                proposal = _adapted(root, np.vstack(blocks[len(blocks) // 4 :])[:, :-1])
            if path and ((now := time.monotonic()) > due or len(blocks) == n_blocks):
                save(path, {"blocks": np.array(blocks), "proposal": proposal, "scale": scale})
                due = now + max(CHECKPOINT_SECONDS, (time.monotonic() - now) / SAVING_SHARE)
            bar.set_postfix_str(f"{accepted:.0%} accepted", refresh=False)
            bar.update(BLOCK)
    return np.vstack(blocks[n_adapting:])[:draws]


def _block(
    log_density: LogDensity, last: Array, root: Array, rng: np.random.Generator
) -> tuple[Array, float]:
    # The copy fixes the memory layout, and with it the rounding, whatever `root` came from.
    steps = rng.standard_normal((BLOCK, len(root))) @ root.T.copy()
    thresholds = -rng.standard_exponential(BLOCK)
    x, height, accepted = last[:-1], last[-1], 0
    rows = np.empty((BLOCK, len(last)))
    for row, step, threshold in zip(rows, steps, thresholds, strict=True):
        if (candidate := log_density(x + step)) - height > threshold:
            x, height, accepted = x + step, candidate, accepted + 1
        row[:-1], row[-1] = x, height
    return rows, accepted / BLOCK


def _adapted(root: Array, draws: Array) -> Array:
    weight, centred = HESSIAN_WEIGHT * len(root) ** 2, draws - draws.mean(axis=0)
    return np.linalg.cholesky(
        (weight * root @ root.T + centred.T @ centred) / (weight + len(draws))
    )


def _start(log_density: LogDensity, centre: Array, root: Array, rng: np.random.Generator) -> Array:
    for _ in range(MAX_STARTS):
        x = centre + DISPERSION * root @ rng.standard_normal(len(root))
        if np.isfinite(height := log_density(x)):
            return np.append(x, height)
    raise ConvergenceError(
        f"none of {MAX_STARTS} points near the mode has a unique solution; tighten the priors"
    )


def _name(height: float, centre: Array, root: Array, n_adapting: int, seed: int) -> str:
    """Differs whenever the draws would, so that no checkpoint is resumed wrongly or overwritten."""
    settings = f"{height:.5f} {n_adapting}".encode() + centre.tobytes() + root.tobytes()
    return f"chain-{seed}-{hashlib.sha256(settings).hexdigest()[:12]}.npz"
