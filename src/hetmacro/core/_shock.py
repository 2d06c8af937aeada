"""Aggregate shocks."""

from dataclasses import dataclass
from typing import Self

from hetmacro.numerics import NON_NEGATIVE, PERSISTENCE, POSITIVE, checked_number


@dataclass(frozen=True)
class Shock:
    """An exogenous variable that reverts to zero (Ahn et al. 2017, eq. 1).

        dZ = −η Z dt + σ dW    in continuous time,
        Z′ − Z = −η Z + σ ε    in discrete time.

    Attributes:
        variable: the name of Z in the model's equations.
        mean_reversion: η, per quarter.
        volatility: σ. An impulse of one standard deviation moves Z by this much.
    """

    variable: str
    mean_reversion: float
    volatility: float

    def __post_init__(self) -> None:
        checked_number(f"the mean reversion of {self.variable}", self.mean_reversion, POSITIVE)
        checked_number(f"the volatility of {self.variable}", self.volatility, NON_NEGATIVE)

    @classmethod
    def ar1(cls, variable: str, persistence: float, volatility: float) -> Self:
        """A shock in discrete time, written as Z′ = ρ Z + σ ε.

        Args:
            variable: the name of Z.
            persistence: ρ, between −1 and 1.
            volatility: σ.

        Returns:
            The shock with η = 1 − ρ.
        """
        persistence = checked_number(f"the persistence of {variable}", persistence, PERSISTENCE)
        return cls(variable, 1 - persistence, volatility)

    @property
    def persistence(self) -> float:
        """ρ = 1 − η, in discrete time."""
        return 1 - self.mean_reversion
