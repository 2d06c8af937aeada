"""What an estimate says about US history: at the mean of its chains, or at the authors' mean."""

import logging
from types import SimpleNamespace
from typing import Any

import numpy as np
import pandas as pd

from estimation.labels import FACTORS, PERIOD, RULES, SHARES
from estimation.problem import posterior_of, stated
from hetmacro._errors import DeterminacyError
from hetmacro.estimation._decompositions import History, variance_decomposition
from hetmacro.estimation._posterior import Posterior, not_converged, summarize
from hetmacro.models._bbl_hank import MediumScaleHANK
from hetmacro.models._bbl_priors import AUTHORS_ERRORS, OBSERVABLES

GROWTH = {name: OBSERVABLES[name] for name in ("output", "consumption", "investment")}


def run(
    found: SimpleNamespace | None = None,
    chains: dict[str, SimpleNamespace] | None = None,
    n_draws: int = 0,
    **unestimated: SimpleNamespace,
) -> dict[str, Any]:
    problem = found or SimpleNamespace(**stated(**unestimated, variant="HANKX+"))
    posterior = posterior_of(problem)
    result: dict[str, Any] = {"variant": problem.variant, "source": problem.source, "warning": ""}
    authors = MediumScaleHANK().parameters | AUTHORS_ERRORS
    values = {name: authors[name] for name in posterior.start}
    if chains:
        result |= _estimate(posterior, [chain.draws for chain in chains.values()], n_draws)
        result["summary"]["mode"] = problem.mode.values
        values = result["summary"]["mean"].to_dict()
    solution, history = posterior.solution(values), posterior.smooth(values)
    result |= {
        "variances": variance_decomposition(solution, GROWTH).loc[list(GROWTH)],
        "forecast_variances": variance_decomposition(solution, GROWTH, 4).loc[list(GROWTH)],
    }
    if problem.variant == "RANK":
        return result
    if chains:
        changes = [_changes(posterior.smooth(draw)) for _, draw in result["draws"].iterrows()]
        result["changes_sd"] = pd.concat(changes).groupby(level=0, sort=False).std()
    observed = [name for name in SHARES if name in problem.data]
    return result | {
        "observed": problem.data[observed],
        "shares": history.series[list(SHARES)],
        "decompositions": {name: history.decomposition(name) for name in SHARES},
        "changes": _changes(history),
        "counterfactuals": _counterfactuals(posterior, values, history),
    }


def _estimate(posterior: Posterior, chains: list[pd.DataFrame], n_draws: int) -> dict[str, Any]:
    summary, pooled = summarize(chains), pd.concat(chains, ignore_index=True)
    draws = pooled.iloc[np.linspace(0, len(pooled) - 1, n_draws).astype(int)]
    shares = (variance_decomposition(posterior.solution(d), GROWTH) for _, d in draws.iterrows())
    return {
        "summary": summary,
        "priors": posterior._priors,
        "warning": not_converged(summary),
        "shape": (len(chains), len(chains[0])),
        "acceptance": float(pooled["log_density"].diff().ne(0).mean()),
        "draws": draws,
        "variances_sd": pd.concat(shares).groupby(level=0).std().loc[list(GROWTH)],
    }


def _changes(history: History) -> pd.DataFrame:
    """Each shock's part in the shares' change over the period, and the total."""
    parts = {name: history.decomposition(name) for name in SHARES}
    changes = pd.DataFrame({name: p.loc[PERIOD[1]] - p.loc[PERIOD[0]] for name, p in parts.items()})
    changes.loc["total"] = changes.sum()
    return changes


def _counterfactuals(
    posterior: Posterior, values: dict[str, float], history: History
) -> dict[str, pd.DataFrame]:
    """Gaps to the smoothed series. A rule without a unique solution is left out."""
    gaps = {}
    for factor, times in FACTORS.items():
        for rule, coefficient in RULES.items():
            try:
                other = posterior.solution(values | {coefficient: times * values[coefficient]})
            except DeterminacyError as error:
                logging.warning("%s, %s: %s", rule, factor, error)
            else:
                gaps[f"{rule}, {factor}"] = (history.replay(other) - history.series)[[*SHARES, "Y"]]
    return gaps
