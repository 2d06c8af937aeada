"""The priors and the observables of Bayer, Born and Luetticke (2020), as their code has them."""

from hetmacro.estimation import Observable, Prior

PERSISTENCE, VOLATILITY = Prior("beta", 0.5, 0.2), Prior("inverse gamma", 0.001, 0.02)
SLOPE, RESPONSE = Prior("gamma", 0.1, 0.01), Prior("normal", 0, 1)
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

# The authors' posterior mean for HANKX+. The other parameters' is the default of bbl-hank.
AUTHORS_ERRORS = {
    "income_share_error": 3.38,
    "wealth_share_error": 2.05,
    "risk_error": 5.03,
    "progressivity_error": 0.038,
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


def specification(
    variant: str, available: list[str]
) -> tuple[dict[str, Observable], dict[str, Prior]]:
    """The variant's observables among the `available` series, and the priors that go with them."""
    priors = PRIORS[variant]
    observables = {
        name: each
        for name, each in OBSERVABLES.items()
        if name in available and (not each.error or each.error in priors)
    }
    unused = {each.error for name, each in OBSERVABLES.items() if name not in observables}
    return observables, {name: prior for name, prior in priors.items() if name not in unused}
