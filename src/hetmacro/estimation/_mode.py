"""The peak of a posterior."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import special

from hetmacro.core import Described, listed
from hetmacro.estimation._priors import Prior, values_at
from hetmacro.numerics import checked_number
from hetmacro.typing import Array


@dataclass(frozen=True, eq=False, repr=False)
class Mode(Described):
    """A local maximum of a posterior, and a normal approximation near it. See `Posterior.mode`.

    Attributes:
        values: each estimated parameter at the maximum.
        log_density: the log prior plus the log likelihood there.
    """

    values: dict[str, float]
    log_density: float
    _priors: dict[str, Prior]
    _centre: Array  # the peak in free coordinates
    _root: Array  # R, such that R Rᵀ is the inverse Hessian there

    def intervals(self, probability: float = 0.9) -> pd.DataFrame:
        """Approximate credible intervals, from a normal distribution in logs or logits.

        Args:
            probability: that each interval holds.

        Returns:
            The columns `mode`, `low` and `high`, with a row for each parameter.
        """
        probability = checked_number("probability", probability, "(0, 1)")
        widths = special.ndtri((1 + probability) / 2) * np.linalg.norm(self._root, axis=1)
        low, _ = values_at(self._priors, self._centre - widths)
        high, _ = values_at(self._priors, self._centre + widths)
        return pd.DataFrame({"mode": self.values, "low": low, "high": high})

    def _title(self) -> str:
        return "Mode"

    def _facts(self) -> Mapping[str, object]:
        return {"parameters": listed(self.values), "log density": f"{self.log_density:.2f}"}

    def _table(self) -> tuple[str, pd.DataFrame]:
        return "With approximate 90% intervals", self.intervals()
