"""The posterior mean of HANKX+ that Bayer, Born and Luetticke store with their code."""

from typing import Any

from hetmacro.models import MediumScaleHANK

# The standard deviations of the measurement errors, in percent
AUTHORS_ERRORS = {
    "income_share_error": 3.38,
    "wealth_share_error": 2.05,
    "risk_error": 5.03,
    "progressivity_error": 0.038,
}


def authors_mean() -> dict[str, Any]:
    """Every estimated parameter's value. The structural ones are the defaults of bbl-hank."""
    return MediumScaleHANK().parameters | AUTHORS_ERRORS
