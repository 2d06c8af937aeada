"""The priors and the observables of Bayer, Born and Luetticke (2020), as their code has them."""

from collections.abc import Collection

from hetmacro.errors import unknown_name
from hetmacro.estimation import Observable, Prior

PERSISTENCE = Prior("beta", 0.5, 0.2)
VOLATILITY = Prior("inverse gamma", 0.001, 0.02)
SLOPE = Prior("gamma", 0.1, 0.01)
RESPONSE = Prior("normal", 0, 1)
SMALL_ERROR = Prior("inverse gamma", 0.05, 0.1)  # in percent, as the data are

_BUSINESS_CYCLE = {
    "utilization_cost": Prior("gamma", 5, 2),
    "investment_adjustment_cost": Prior("gamma", 4, 2),
    "price_slope": SLOPE,
    "wage_slope": SLOPE,
    "taylor_smoothing": PERSISTENCE,
    "taylor_inflation": Prior("normal", 1.7, 0.3),
    "taylor_output": Prior("normal", 0.125, 0.05),
    "debt_reversion": Prior("gamma", 0.1, 0.075),
    "debt_response_to_inflation": RESPONSE,
    "debt_response_to_output": RESPONSE,
    "tax_smoothing": PERSISTENCE,
    "tax_response_to_debt": RESPONSE,
    "tax_response_to_output": RESPONSE,
    **{
        f"{shock}_{kind}": prior
        for shock in ("tfp", "investment", "price_markup", "wage_markup", "risk_premium", "deficit")
        for kind, prior in (("persistence", PERSISTENCE), ("volatility", VOLATILITY))
    },
    "monetary_volatility": VOLATILITY,
}
_SHARES = _BUSINESS_CYCLE | dict.fromkeys(("income_share_error", "wealth_share_error"), SMALL_ERROR)
_CROSS_SECTION = _SHARES | {
    "firm_payout": Prior.uniform(0, 1),
    "union_payout": Prior.uniform(0, 1),
    "uncertainty_persistence": Prior("beta", 0.7, 0.2),
    "uncertainty_volatility": Prior("gamma", 0.65, 0.3),
    "uncertainty_response_to_growth": Prior("normal", 0, 100),
    "progressivity_persistence": PERSISTENCE,
    "progressivity_volatility": VOLATILITY,
    "risk_error": Prior("inverse gamma", 5, 1),
    "progressivity_error": SMALL_ERROR,
}
PRIORS = {
    "RANK": _BUSINESS_CYCLE,
    "HANK": _BUSINESS_CYCLE,
    "HANKX": _SHARES,
    "HANKX+": _CROSS_SECTION,
}

OBSERVABLES = {
    "output": Observable("Y", change=1),
    "consumption": Observable("C", change=1),
    "investment": Observable("I", change=1),
    "wage": Observable("w", change=1),
    "hours": Observable("N"),
    "inflation": Observable("inflation"),
    "rate": Observable("rb"),
    "top_income_share": Observable("top_income_share", error="income_share_error"),
    "top_wealth_share": Observable("top_wealth_share", error="wealth_share_error"),
    "income_risk": Observable("risk", error="risk_error"),
    "progressivity": Observable("P", error="progressivity_error"),
}


def medium_scale_specification(
    variant: str, available: Collection[str]
) -> tuple[dict[str, Observable], dict[str, Prior]]:
    """What Bayer, Born and Luetticke (2020) observe, and their priors, for `hm.posterior`.

    Every variant observes `output`, `consumption`, `investment`, `wage`, `hours`, `inflation` and
    `rate`. HANKX adds `top_income_share` and `top_wealth_share`, and HANKX+ also `income_risk` and
    `progressivity`. Each added series has a measurement error, whose size is estimated.

    Args:
        variant: "RANK", "HANK", "HANKX" or "HANKX+".
        available: the names of the series in the data. The variant goes without any other series,
            and without the prior on its measurement error.

    Returns:
        The observables by the name of their series, and the priors by the name of their parameter.

    Example:
        >>> import hetmacro as hm
        >>> series = ["output", "top_wealth_share"]
        >>> observables, priors = hm.models.medium_scale_specification("HANKX", series)
        >>> list(observables)
        ['output', 'top_wealth_share']
        >>> [name for name in priors if name.endswith("_error")]
        ['wealth_share_error']
    """
    if variant not in PRIORS:
        raise unknown_name("variant", variant, PRIORS)
    priors = dict(PRIORS[variant])
    observables = {}
    for name, observable in OBSERVABLES.items():
        in_variant = not observable.error or observable.error in priors
        if in_variant and name in available:
            observables[name] = observable
        elif in_variant and isinstance(observable.error, str):
            del priors[observable.error]
    return observables, priors
