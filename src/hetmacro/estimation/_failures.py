"""Values at which a density is taken as zero only because it could not be computed."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from hetmacro.errors import AccuracyWarning, DeterminacyError, InputError, warn_user
from hetmacro.estimation._kalman import NoLikelihoodError
from hetmacro.estimation._priors import Prior

# These say that the density is zero indeed: a value is out of range, the model has no unique stable
# solution, or it rules the data out.
VERDICTS = (InputError, DeterminacyError, NoLikelihoodError)
# A search also probes absurd values. Their log prior is this far below the mode's, and the mean's.
ABSURD = 10.0
# Or they lie this near a prior's asymptote, which has a warning of its own.
AT_ASYMPTOTE = 1e-6
# A long chain meets a few failures on the very edge of determinacy. This share biases nothing.
RARE = 1e-3


@dataclass
class Failures:
    """The holes that one search or one chain has met in a posterior.

    Attributes:
        n_trials: how often the likelihood was asked for.
        failed: the values at which that failed, each with the reason.
    """

    n_trials: int = 0
    failed: list[tuple[Mapping[str, float], str]] = field(default_factory=list)

    def record(self, values: Mapping[str, float], error: Exception) -> None:
        """Keep an error, unless it is a verdict on these values."""
        if not isinstance(error, VERDICTS):
            self.failed.append((values, f"{type(error).__name__}: {error}"))

    def forget_absurd(self, priors: Mapping[str, Prior], mode: Mapping[str, float]) -> None:
        """Drop the failures at which the posterior would have had no weight anyway."""
        for name, prior in priors.items():
            floor = min(prior.log_density(prior.mean), prior.log_density(mode[name])) - ABSURD
            self.failed = [
                (values, reason)
                for values, reason in self.failed
                if prior.log_density(values[name]) > floor
                and all(abs(values[name] - end) > AT_ASYMPTOTE for end in prior._asymptotes)
            ]

    def forget_rare(self) -> None:
        """Drop a chain's failures if they are too few to move its draws."""
        if len(self.failed) < RARE * self.n_trials:
            self.failed = []

    def warn(self, consequence: str) -> None:
        """Warn, if there is any, at the caller of the function that calls this."""
        if not self.failed:
            return
        values, reason = self.failed[0]
        where = ", ".join(f"{name} = {value:.4g}" for name, value in values.items())
        warn_user(
            f"the likelihood could not be computed at {len(self.failed)} of {self.n_trials} trial "
            f"values, and was taken as zero there, so {consequence}. The first was {where} "
            f"({reason}). Mend that with the method's options, or keep the priors away from there",
            AccuracyWarning,
        )
