"""What several Markov chains say together, and whether they agree."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from arviz_stats.base import array_stats

from hetmacro.errors import ChainWarning, InputError, warn_user
from hetmacro.numerics import checked_number

R_HAT_LIMIT = 1.1


def summarize(chains: Sequence[pd.DataFrame], probability: float = 0.9) -> pd.DataFrame:
    """Pool the draws of several chains. A `ChainWarning` says if R-hat is 1.1 or more.

    Args:
        chains: two or more results of `Posterior.sample`, of one length.
        probability: that the central interval holds.

    Returns:
        A row for each parameter, with its `mean`, its `sd` and the interval from `low` to `high`.
        `r_hat`, `ess_bulk` and `ess_tail` are ArviZ's, from rank-normalised split chains.

    Example:
        >>> import numpy as np
        >>> import pandas as pd
        >>> import hetmacro as hm
        >>> draws = np.random.default_rng(0).normal(3, 1, size=(4, 1000))
        >>> summary = hm.summarize([pd.DataFrame({"theta": chain}) for chain in draws])
        >>> summary.loc["theta", ["mean", "r_hat"]].round(1).tolist()
        [3.0, 1.0]
    """
    tail = (1 - checked_number("probability", probability, "(0, 1)")) / 2
    if not _are_alike(chains):
        raise InputError("a summary needs two or more chains with the same parameters and length")
    names = pd.Index([name for name in chains[0] if name != "log_density"], name="parameter")
    draws = np.stack([chain[names].to_numpy().T for chain in chains], axis=1)
    pooled = draws.reshape(len(names), -1)
    with np.errstate(invalid="ignore", divide="ignore"):  # A chain may never have moved.
        columns = {
            "mean": pooled.mean(axis=1),
            "sd": pooled.std(axis=1, ddof=1),
            "low": np.quantile(pooled, tail, axis=1),
            "high": np.quantile(pooled, 1 - tail, axis=1),
            "r_hat": np.nan_to_num(array_stats.rhat(draws), nan=np.inf, posinf=np.inf),
            "ess_bulk": array_stats.ess(draws, method="bulk"),
            "ess_tail": array_stats.ess(draws, method="tail", prob=(tail, 1 - tail)),
        }
    summary = pd.DataFrame(columns, names)
    caution = not_converged(summary)
    if caution:
        warn_user(f"{caution} Run longer chains.", ChainWarning)
    return summary


def not_converged(summary: pd.DataFrame) -> str:
    """The caution to print with results from chains that disagree.

    Args:
        summary: the result of `summarize`.

    Returns:
        A sentence that names the worst parameter, or "" if every R-hat is below 1.1.
    """
    worst = summary["r_hat"].max()
    if worst < R_HAT_LIMIT:
        return ""
    return f"The chains have not converged: R-hat is {worst:.2f} for {summary['r_hat'].idxmax()}."


def _are_alike(chains: Sequence[pd.DataFrame]) -> bool:
    """Whether there are several, with the same columns, and long enough to be split in two."""
    if isinstance(chains, pd.DataFrame) or len(chains) < 2:
        return False
    outlines = {(len(chain), *chain.columns) for chain in chains}
    return len(outlines) == 1 and len(chains[0]) >= 4
